/** From TOSCA policies to the one policy of the catalog that holds all that is deployed. */
@NullMarked
package io.regolith.door.onap.deploy;

import org.jspecify.annotations.NullMarked;
