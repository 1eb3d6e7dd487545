package io.regolith.door.github.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.door.github.app.Delivery.Deployment;
import io.regolith.door.github.client.RepositoryApi;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * How a commit's check runs and statuses stand.
 *
 * @param unsuccessful the names of those that have failed or not finished
 */
record TestResults(int total, List<String> unsuccessful) {
    private static final Set<String> PASSED = Set.of("success", "neutral", "skipped");

    static TestResults of(RepositoryApi api, Deployment deployment, Predicate<JsonNode> isOwn) {
        String commit = "/commits/" + deployment.sha();
        List<JsonNode> runs = api.list(commit + "/check-runs", "/check_runs").stream()
                .filter(run -> !isOwn.test(run) && !isDeploymentJob(run, deployment))
                .toList();
        List<JsonNode> statuses = api.list(commit + "/status", "/statuses");
        return new TestResults(
                runs.size() + statuses.size(),
                Stream.concat(unsuccessful(runs, "conclusion", "name"), unsuccessful(statuses, "state", "context"))
                        .toList());
    }

    boolean havePassed() {
        return total > 0 && unsuccessful.isEmpty();
    }

    /** A job that waits for a protection rule cannot finish first, and one that the gate rejected earlier has failed. */
    private static boolean isDeploymentJob(JsonNode run, Deployment deployment) {
        return run.path("status").asText().equals("waiting")
                || run.at("/deployment/environment").asText().equals(deployment.environment());
    }

    private static Stream<String> unsuccessful(List<JsonNode> checks, String result, String name) {
        return checks.stream()
                .filter(check -> !PASSED.contains(check.path(result).asText()))
                .map(check -> check.path(name).asText());
    }
}
