/** The functions that decode, verify and sign JSON Web Tokens. */
@NullMarked
package io.regolith.builtin.jwt;

import org.jspecify.annotations.NullMarked;
