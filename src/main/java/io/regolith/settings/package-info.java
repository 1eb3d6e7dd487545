/** Typed, validated settings from the environment, which each feature declares beside itself. */
@NullMarked
package io.regolith.settings;

import org.jspecify.annotations.NullMarked;
