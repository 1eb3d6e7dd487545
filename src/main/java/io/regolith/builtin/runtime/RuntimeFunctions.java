package io.regolith.builtin.runtime;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.JsonException;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.List;
import java.util.Map;

/** {@code opa.runtime} and the {@code rego.*} functions. */
public final class RuntimeFunctions {
    /** The parser's memory is outside the evaluation's limit, so its input is bounded instead. */
    private static final int MAX_MODULE_LENGTH = 512 << 10;

    private RuntimeFunctions() {}

    /** The functions that the compiler replaces with a rule's annotations wherever a rule calls them. */
    public static List<Builtin> metadata() {
        Builtin.Body outsideAnyRule = _ -> {
            throw BuiltinException.failed("the function can only be called by name, inside a rule");
        };
        return List.of(
                Builtin.of("rego.metadata.chain", 0, outsideAnyRule),
                Builtin.of("rego.metadata.rule", 0, outsideAnyRule));
    }

    /** {@code opa.runtime}, which shows these variables and no others. */
    public static Builtin runtime(String opaVersion, Map<String, String> variables) {
        RegoObject.Builder environment = RegoObject.builder();
        variables.forEach(environment::put);
        RegoObject runtime = RegoObject.builder()
                .put("version", opaVersion)
                .put("commit", "")
                .put("env", environment.build())
                .put("authorization_enabled", false)
                .put("skip_known_schema_check", false)
                .build();
        return Builtin.of("opa.runtime", 0, _ -> runtime).withEffect(Effect.OBSERVES);
    }

    public static Builtin parseModule(ModuleParser parser) {
        return Builtin.of("rego.parse_module", 2, call -> parse(parser, call)).withEffect(Effect.BLOCKS);
    }

    private static RegoValue parse(ModuleParser parser, Call call) {
        String fileName = call.string(1);
        String source = call.string(2);
        if (fileName.length() + source.length() > MAX_MODULE_LENGTH) {
            throw new EvaluationException(
                    ErrorCode.LIMIT, "the module passed the size limit of " + MAX_MODULE_LENGTH + " characters");
        }
        if (!Utf8.wellFormed(source).equals(source)) {
            throw BuiltinException.failed("the module is not UTF-8");
        }
        Budget budget = call.budget();
        try {
            String tree = parser.parse(fileName, source, budget.remainingTime());
            budget.checkDeadline();
            return budget.readJson(tree);
        } catch (EvaluationException unanswered) {
            budget.checkDeadline();
            throw unanswered;
        } catch (JsonException malformed) {
            throw new EvaluationException(
                    ErrorCode.INTERNAL, "the parser's answer is not JSON: " + malformed.getMessage());
        }
    }
}
