/** What the doors share: bounded request bodies, policy paths and error answers. */
@NullMarked
package io.regolith.http;

import org.jspecify.annotations.NullMarked;
