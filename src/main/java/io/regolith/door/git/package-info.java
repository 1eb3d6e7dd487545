/** The Git gate: decides pushes and fetches by TORII policies and MakeOS access lists. */
@NullMarked
package io.regolith.door.git;

import org.jspecify.annotations.NullMarked;
