package io.regolith.builtin.collection;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import io.regolith.testing.Interpreter;
import io.regolith.testing.Question;
import org.junit.jupiter.api.Test;

/** These functions compile only as Rego v0, which the case files do not use. */
class DeprecatedFunctionsTest {
    @Test
    void agreeWithOpa() {
        var question = Question.of("""
                package old

                values = [null, true, 1, "a", [true, 1, true], [true], {true}, {false}, set(), {"a": true}]

                results[["all", v, all(v)]] { v := values[_] }
                results[["any", v, any(v)]] { v := values[_] }
                results[["array", v, cast_array(v)]] { v := values[_] }
                results[["set", v, cast_set(v)]] { v := values[_] }
                results[["null", cast_null(v)]] { v := values[_] }
                results[["boolean", cast_boolean(v)]] { v := values[_] }
                results[["string", cast_string(v)]] { v := values[_] }
                results[["object", cast_object(v)]] { v := values[_] }
                results[["difference", v, set_diff(v, {true})]] { v := values[_] }
                """, "old/results");

        assertThat(Answers.of(Engine.STANDARD.evaluate(question)))
                .contains("[\"all\",[true,1,true],false]", "[\"set\",[true,1,true],[true,1]]")
                .isEqualTo(Interpreter.answer(question));
    }
}
