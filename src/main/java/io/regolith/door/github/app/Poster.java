package io.regolith.door.github.app;

import static io.regolith.door.github.client.RepositoryApi.escape;

import io.regolith.door.github.Markdown;
import io.regolith.door.github.Verdict;
import io.regolith.door.github.app.Delivery.Deployment;
import io.regolith.door.github.app.Delivery.PullRequest;
import io.regolith.door.github.client.GitHubException;
import io.regolith.door.github.client.RepositoryApi;
import io.regolith.value.RegoObject;
import java.util.List;

/** Tells GitHub a verdict: as a check run on a commit, or as the review of a waiting deployment. */
final class Poster {
    private static final int MAX_SUMMARY = 65_535;
    private static final int MAX_COMMENT = 1024;
    private static final int CREATED = 201;

    private final RepositoryApi api;
    private final String checkName;
    private final Delivery delivery;

    Poster(App app, Delivery delivery) {
        this.api = app.repositoryOf(delivery);
        this.checkName = app.checkName();
        this.delivery = delivery;
    }

    /** Returns the status of GitHub's answer, or throws {@link GitHubException}. */
    int post(Ruling ruling) {
        return switch (delivery.subject()) {
            case PullRequest _ -> api.post("/check-runs", checkRun(ruling));
            case Deployment deployment ->
                api.post(
                        "/actions/runs/" + deployment.runId() + "/deployment_protection_rule",
                        review(deployment, ruling.verdict()));
        };
    }

    /** For when an earlier post may have arrived though its answer did not. GitHub itself refuses a second review. */
    int postUnlessThere(Ruling ruling) {
        return delivery.subject() instanceof PullRequest && hasCheckRun(ruling.sha()) ? CREATED : post(ruling);
    }

    private boolean hasCheckRun(String sha) {
        String path = "/commits/" + sha + "/check-runs?filter=all&check_name=" + escape(checkName);
        return RepositoryApi.unlessAbsent(() -> api.list(path, "/check_runs")).orElse(List.of()).stream()
                .anyMatch(run -> run.path("external_id").asText().equals(delivery.id()));
    }

    private RegoObject checkRun(Ruling ruling) {
        boolean allowed = ruling.verdict().allows();
        String title = allowed ? "Policy passed" : "Policy violations found";
        RegoObject output = RegoObject.builder()
                .put("title", title)
                .put("summary", Markdown.report(title, ruling.verdict(), MAX_SUMMARY))
                .build();
        return RegoObject.builder()
                .put("name", checkName)
                .put("head_sha", ruling.sha())
                .put("external_id", delivery.id())
                .put("status", "completed")
                .put("conclusion", allowed ? "success" : "failure")
                .put("output", output)
                .build();
    }

    private static RegoObject review(Deployment deployment, Verdict verdict) {
        String state = verdict.allows() ? "approved" : "rejected";
        return RegoObject.builder()
                .put("environment_name", deployment.environment())
                .put("state", state)
                .put("comment", Markdown.report("Deployment " + state, verdict, MAX_COMMENT))
                .build();
    }
}
