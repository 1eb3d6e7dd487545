package io.regolith.cli.github;

import io.regolith.door.github.Check;
import io.regolith.value.RegoObject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code regolith github check pullrequest}. */
@Command(
        name = "pullrequest",
        description = "Judges a pull request by .repol/pullrequest.yaml.",
        footer = {
            "  regolith github check pullrequest --head-ref fix --base-ref main --approvers kim,lee",
            "  regolith github check pullrequest --input facts.json --json"
        })
final class PullRequestCommand extends CheckCommand {
    @Option(names = "--head-ref", paramLabel = "BRANCH", description = "The branch to be merged.")
    @Nullable
    String head;

    @Option(names = "--base-ref", paramLabel = "BRANCH", description = "The branch that it is merged into.")
    @Nullable
    String base;

    PullRequestCommand() {
        super(Check.PULLREQUEST);
    }

    @Override
    RegoObject facts(RegoObject.Builder meta) {
        return RegoObject.builder()
                .put("head_ref", required("--head-ref", head))
                .put("base_ref", required("--base-ref", base))
                .put("workflow_meta", meta.build())
                .build();
    }
}
