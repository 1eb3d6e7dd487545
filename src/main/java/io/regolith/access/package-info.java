/** Who a caller is and what it may do: roles, API tokens, bearer JWTs and client certificates. */
@NullMarked
package io.regolith.access;

import org.jspecify.annotations.NullMarked;
