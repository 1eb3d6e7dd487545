package io.regolith.cli.github;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.CompileException;
import io.regolith.compile.Opa;
import io.regolith.decision.gate.Objections;
import io.regolith.door.github.Check;
import io.regolith.door.github.Question;
import io.regolith.door.github.Verdict;
import io.regolith.engine.Outcome;
import io.regolith.server.ServerSettings;
import io.regolith.settings.Settings;
import io.regolith.value.RegoObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The service's rules and engine in this process. No function that reaches the network is available to it. */
final class LocalGate {
    /** Generous, since the JVM is cold and a runner may be busy. */
    private static final Limits LIMITS = Limits.DEFAULT.withDeadline(Duration.ofMinutes(1));

    private final Toolchain toolchain;

    LocalGate(Settings settings) {
        var opa = new Opa(settings.get(ServerSettings.OPA_BIN), Opa.DEFAULT_TIMEOUT);
        this.toolchain = new Toolchain(opa, StandardLibrary.registry());
    }

    Verdict decide(Question question, List<Path> teamPolicies) throws IOException {
        RegoObject input = question.input();
        List<RegoObject> objections = new ArrayList<>();
        for (Path folder : teamPolicies) {
            objections.addAll(objections(folder, input));
        }
        Check check = question.check();
        try {
            return Verdict.of(
                    evaluate(check.rules(), check.verdictPath(), Objections.addedTo(input, objections)), null);
        } catch (CompileException broken) {
            throw new IllegalStateException("the GitHub gate's own rules were refused", broken);
        }
    }

    private List<RegoObject> objections(Path folder, RegoObject input) throws IOException {
        PolicyId id = LocalFiles.policyId(folder);
        try {
            return Objections.of(
                    id, evaluate(LocalFiles.policy(folder), Objections.pathIn(id), input), Outcome.Failed::message);
        } catch (CompileException refused) {
            return List.of(Objections.failure(id, refused.getMessage()));
        }
    }

    private Outcome evaluate(PolicyFiles files, List<String> path, RegoObject input) throws CompileException {
        Executable policy = toolchain.link(files, toolchain.compile(files));
        return policy.program()
                .evaluate(
                        path,
                        input,
                        policy.data(),
                        Evaluation.builder(LIMITS).strict(true).build());
    }
}
