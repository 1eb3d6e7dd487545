/** The functions that XFSC adds to Rego, and the clients of the sibling services behind them. */
@NullMarked
package io.regolith.extension;

import org.jspecify.annotations.NullMarked;
