package io.regolith.builtin.runtime;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.EvaluationException;
import java.time.Duration;

/** The host's Rego parser, behind {@code rego.parse_module}. */
@FunctionalInterface
public interface ModuleParser {
    /**
     * The syntax tree as JSON, in OPA's form. It may block.
     *
     * @throws BuiltinException if the module does not parse
     * @throws EvaluationException if the parser could not tell
     */
    String parse(String fileName, String source, Duration timeout);
}
