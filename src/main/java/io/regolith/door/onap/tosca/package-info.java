/** Native OPA policies as TOSCA documents, and their store. */
@NullMarked
package io.regolith.door.onap.tosca;

import org.jspecify.annotations.NullMarked;
