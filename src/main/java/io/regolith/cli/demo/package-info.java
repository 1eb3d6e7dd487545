/** {@code regolith demo}: a throwaway service with the example policies, traffic and a held revision. */
@NullMarked
package io.regolith.cli.demo;

import org.jspecify.annotations.NullMarked;
