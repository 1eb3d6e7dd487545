/** Evaluates Rego inside another Java program. Start at {@link io.regolith.embed.PolicyEngine}. */
@NullMarked
package io.regolith.embed;

import org.jspecify.annotations.NullMarked;
