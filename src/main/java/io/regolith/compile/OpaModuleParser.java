package io.regolith.compile;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.runtime.ModuleParser;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.time.Duration;
import java.util.List;

/**
 * Has the pinned {@code opa} run its own {@code rego.parse_module}. {@code opa parse} would answer differently: it also
 * reads the {@code METADATA} comments, and fails on malformed ones.
 */
public final class OpaModuleParser implements ModuleParser {
    private static final String INPUT = "input.json";
    private static final List<String> COMMAND = List.of(
            "eval",
            "--format=raw",
            "--strict-builtin-errors",
            "--input=" + INPUT,
            "rego.parse_module(input.name, input.source)");
    private static final String PARSE_FAILURE = "eval_builtin_error: rego.parse_module: ";

    private final Opa opa;

    public OpaModuleParser(Opa opa) {
        this.opa = opa;
    }

    @Override
    public String parse(String fileName, String source, Duration timeout) {
        RegoObject input =
                RegoObject.builder().put("name", fileName).put("source", source).build();
        try (var folder = Workspace.create()) {
            folder.write(INPUT, JsonWriter.PLAIN.toText(input));
            Opa.Result result = opa.run(folder, COMMAND, timeout);
            if (result.succeeded()) {
                return result.output();
            }
            throw failure(result);
        } catch (OpaException unanswered) {
            throw new EvaluationException(ErrorCode.INTERNAL, String.valueOf(unanswered.getMessage()));
        }
    }

    private static RuntimeException failure(Opa.Result result) {
        int start = result.errors().indexOf(PARSE_FAILURE);
        if (start < 0) {
            return new EvaluationException(ErrorCode.INTERNAL, "opa failed with exit code " + result.exitCode());
        }
        String report = result.errors().substring(start + PARSE_FAILURE.length());
        return BuiltinException.failed(report.split("\n\nTraceback:", 2)[0].strip());
    }
}
