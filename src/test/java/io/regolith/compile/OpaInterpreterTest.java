package io.regolith.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.testing.Engine;
import io.regolith.testing.Hosts;
import io.regolith.value.RegoObject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OpaInterpreterTest {
    private static final OpaInterpreter INTERPRETER = new OpaInterpreter(Engine.OPA, Hosts.registry(Hosts.HTTP));

    /** No rule calls the function, so the compiled policy does no I/O. */
    private static final Map<String, String> MODULES =
            Map.of("p.rego", "package p\nlisted(request) if http.send(request).status_code == 200");

    @Test
    void aCallThatNeedsTheNetworkIsNeverTakenForUndefined() {
        assertThatThrownBy(() -> run("not data.p.listed({})", "--format=json"))
                .isInstanceOf(CompileException.class)
                .hasMessageContaining("http.send");
    }

    @Test
    void partialEvaluationLeavesItInTheResult() throws CompileException {
        assertThat(run("data.p.listed(input.request)", OpaInterpreter.PARTIAL)).contains("send");
    }

    private static String run(String query, String flag) throws CompileException {
        var task = new OpaInterpreter.Task(MODULES, RegoObject.EMPTY, query, null, List.of(flag));
        return INTERPRETER.run(task, Duration.ofMinutes(1), 1L << 30).output();
    }
}
