/** What the gates for pushes, pull requests and deployments share. */
@NullMarked
package io.regolith.decision.gate;

import org.jspecify.annotations.NullMarked;
