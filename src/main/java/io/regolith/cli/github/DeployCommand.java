package io.regolith.cli.github;

import io.regolith.door.github.Check;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code regolith github check deploy}. */
@Command(
        name = "deploy",
        description = "Judges a deployment by .repol/deploy.yaml.",
        footer = {"  regolith github check deploy --environment live --ref refs/heads/main --tests-passed"})
final class DeployCommand extends CheckCommand {
    @Option(names = "--environment", paramLabel = "NAME", description = "Where it deploys to.")
    @Nullable
    String environment;

    @Option(names = "--ref", paramLabel = "REF", description = "What it deploys, in full: refs/heads/main.")
    @Nullable
    String ref;

    @Option(
            names = "--tests-passed",
            arity = "0..1",
            fallbackValue = "true",
            description = "The commit's tests passed.")
    boolean testsPassed;

    @Option(names = "--deployments-today", paramLabel = "COUNT", description = "With this one. By default 0.")
    long deploymentsToday;

    @Option(
            names = "--repo-environments",
            paramLabel = "NAMES",
            description = "Those that the repository has, between commas. By default the one of --environment.")
    @Nullable
    String repoEnvironments;

    DeployCommand() {
        super(Check.DEPLOY);
    }

    @Override
    RegoObject facts(RegoObject.Builder meta) {
        String name = required("--environment", environment);
        meta.put("checks", RegoObject.of("tests", RegoBoolean.of(testsPassed)))
                .put("deployments_today", deploymentsToday);
        return RegoObject.builder()
                .put("environment", name)
                .put("ref", required("--ref", ref))
                .put(
                        "repo_environments",
                        repoEnvironments == null ? RegoArray.ofStrings(List.of(name)) : names(repoEnvironments))
                .put("workflow_meta", meta.build())
                .build();
    }
}
