package io.regolith.builtin.yaml;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;

/** The {@code yaml.*} functions. */
public final class Yaml {
    private Yaml() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("yaml.marshal", 1, Yaml::marshal),
                Builtin.of("yaml.unmarshal", 1, Yaml::unmarshal),
                Builtin.of("yaml.is_valid", 1, Yaml::isValid));
    }

    private static RegoValue marshal(Call call) {
        try {
            return RegoString.of(YamlWriter.write(call.value(1), call.budget()));
        } catch (YamlException _) {
            throw BuiltinException.failed("a string holds a control character, or a key is too long for YAML");
        }
    }

    private static RegoValue unmarshal(Call call) {
        return unmarshal(call.string(1), call.budget());
    }

    /**
     * Reads YAML as OPA's functions do.
     *
     * @throws BuiltinException if OPA would refuse the text
     */
    public static RegoValue unmarshal(String text, Budget budget) {
        try {
            return new YamlReader(budget.limits().depth(), budget.roomToParse(text)).read(text);
        } catch (YamlException refused) {
            String message = String.valueOf(refused.getMessage());
            throw switch (refused.reason()) {
                case MALFORMED -> BuiltinException.failed(message);
                case TOO_DEEP -> budget.depthExceeded();
                case TOO_LARGE -> budget.memoryExceeded();
                case TOO_MANY_ALIASES -> new EvaluationException(ErrorCode.LIMIT, message);
            };
        }
    }

    private static RegoValue isValid(Call call) {
        try {
            unmarshal(call);
            return RegoBoolean.TRUE;
        } catch (BuiltinException _) {
            return RegoBoolean.FALSE;
        }
    }
}
