/** The GitHub gate's routes: webhooks, evaluation of stated facts, and the audit view of the decision log. */
@NullMarked
package io.regolith.door.github.route;

import org.jspecify.annotations.NullMarked;
