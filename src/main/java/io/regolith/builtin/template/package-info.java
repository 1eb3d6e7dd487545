/** {@code strings.render_template}: the language of Go's {@code text/template}. */
@NullMarked
package io.regolith.builtin.template;

import org.jspecify.annotations.NullMarked;
