package io.regolith.builtin.jwt;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Limits;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import io.regolith.testing.Question;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tokens and keys that would cost too much, or that crash OPA, end the evaluation. */
class JwtLimitsTest {
    @Test
    void refusesDeeplyNestedClaims() {
        String claims = "{\"a\":" + "[".repeat(600) + "]".repeat(600) + "}";
        assertThat(answer("io.jwt.decode(\"e30.%s.\")".formatted(section(claims))))
                .isEqualTo("eval_depth_exceeded");
    }

    @Test
    void refusesHugeKeys() {
        String key = "{\"kty\": \"RSA\", \"e\": \"AQAB\", \"n\": \"%s\"}".formatted("_".repeat(4000));
        assertThat(answer("io.jwt.verify_rs256(\"e30.e30.\", `%s`)".formatted(key)))
                .isEqualTo("eval_limit_exceeded");
    }

    @Test
    void endsEvenALenientEvaluationWhereOpaCrashes() {
        String module = "package t\nallow if not io.jwt.decode(\"%s.e30.\")".formatted(section("{\"cty\":1}"));
        var question = new Question(Map.of("t.rego", module), "t/allow", null, "{}", false);
        assertThat(Answers.of(Engine.STANDARD.evaluate(question))).isEqualTo("eval_builtin_error");
    }

    private static String section(String json) {
        return Base64.getUrlEncoder().encodeToString(json.getBytes(StandardCharsets.UTF_8));
    }

    private static String answer(String expression) {
        return Answers.of(
                Engine.STANDARD.evaluateAll(List.of(expression), Limits.DEFAULT).getFirst());
    }
}
