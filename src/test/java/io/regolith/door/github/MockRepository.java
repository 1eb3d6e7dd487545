package io.regolith.door.github;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.door.github.GitHubMock.Answer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** One repository of a {@link GitHubMock}, with the branch {@code main} and the environment {@code live}. */
final class MockRepository {
    static final String MAIN = "a".repeat(40);
    static final String HEAD = "b".repeat(40);

    final String name;
    final String path;
    final List<JsonNode> checkRuns;
    final List<Object> otherChecks = new CopyOnWriteArrayList<>();
    final List<Object> statuses = new CopyOnWriteArrayList<>();
    final List<Object> commits = new CopyOnWriteArrayList<>(List.of(commit(HEAD, true, 1)));

    private final GitHubMock github;
    private final List<Object> reviews = new CopyOnWriteArrayList<>();
    private final Map<Integer, Map<String, Object>> pulls = new ConcurrentHashMap<>();
    private final Map<String, String> files = new ConcurrentHashMap<>();

    MockRepository(GitHubMock github, String name) {
        this.github = github;
        this.name = "acme/" + name;
        this.path = "/repos/" + this.name;
        this.checkRuns = github.collect(path + "/check-runs", 201);
        branch("main", MAIN);
        github.list(path + "/environments", "environments", () -> List.of(Map.of("name", "live")));
        for (String sha : List.of(MAIN, HEAD)) {
            String commit = path + "/commits/" + sha;
            github.on("GET " + commit, _ -> Answer.ok(commit(sha, false, 1)));
            github.list(commit + "/pulls", "", () -> List.copyOf(pulls.values()));
            github.list(commit + "/status", "statuses", () -> statuses);
            github.list(
                    commit + "/check-runs",
                    "check_runs",
                    () -> Stream.concat(otherChecks.stream(), checkRuns.stream())
                            .toList());
        }
        Map.of("kim", "write", "lee", "admin", "max", "write", "noa", "write", "visitor", "read")
                .forEach((login, permission) -> github.on(
                        "GET " + path + "/collaborators/" + login + "/permission",
                        _ -> Answer.ok(Map.of("permission", permission))));
    }

    static Map<String, Object> commit(String sha, boolean signedOff, int parents) {
        String message = "Mend the login\n\nSigned-off-by: Max <" + (signedOff ? "max" : "other") + "@acme.example>";
        return Map.of(
                "sha", sha,
                "parents", Collections.nCopies(parents, Map.of("sha", MAIN)),
                "commit", Map.of("message", message, "author", Map.of("email", "Max@acme.example")));
    }

    MockRepository branch(String branch, String tip) {
        github.on(
                "GET " + path + "/branches/" + branch,
                _ -> Answer.ok(Map.of("name", branch, "commit", Map.of("sha", tip))));
        return this;
    }

    MockRepository file(Check check, String commit, String yaml) {
        files.put(
                check.file() + "?ref=" + commit,
                Base64.getMimeEncoder().encodeToString(yaml.getBytes(StandardCharsets.UTF_8)));
        github.on("GET " + path + "/contents/" + check.file(), request -> {
            String content = files.get(request.target().substring((path + "/contents/").length()));
            return content == null
                    ? Answer.error(404, "Not Found")
                    : Answer.ok(Map.of("type", "file", "encoding", "base64", "content", content));
        });
        return this;
    }

    /** By max, from {@code fix/login} at {@link #HEAD}. */
    MockRepository pull(int number, String base, boolean merged) {
        Map<String, Object> pull = new HashMap<>(Map.of(
                "number", number,
                "state", merged ? "closed" : "open",
                "user", Map.of("login", "max"),
                "head", Map.of("ref", "fix/login", "sha", HEAD),
                "base", Map.of("ref", base, "sha", MAIN)));
        pull.put("merged_at", merged ? "2030-01-31T12:00:00Z" : null);
        pulls.put(number, pull);
        String url = path + "/pulls/" + number;
        github.on("GET " + url, _ -> {
            Map<String, Object> whole = new HashMap<>(pull);
            whole.put("commits", commits.size());
            return Answer.ok(whole);
        });
        github.list(url + "/reviews", "", () -> reviews);
        github.list(url + "/commits", "", () -> commits.stream().limit(250).toList());
        return this;
    }

    MockRepository review(String login, String state) {
        reviews.add(Map.of("user", Map.of("login", login), "state", state));
        return this;
    }

    /** The reviews of one workflow run's deployment. */
    List<JsonNode> callbacks(int run) {
        return github.collect(callbackPath(run), 204);
    }

    String callbackPath(int run) {
        return path + "/actions/runs/" + run + "/deployment_protection_rule";
    }

    Map<String, Object> event(String action, Map<String, Object> members) {
        Map<String, Object> event = new HashMap<>(members);
        event.putAll(Map.of(
                "action", action,
                "repository", Map.of("full_name", name, "default_branch", "main"),
                "installation", Map.of("id", Math.abs(name.hashCode() % 100_000)),
                "sender", Map.of("login", "max")));
        return event;
    }

    /** Its commit is out of date, as it is when a push follows the event. */
    Map<String, Object> pullEvent(String action, int number) {
        return event(action, Map.of("pull_request", Map.of("number", number, "head", Map.of("sha", "c".repeat(40)))));
    }

    Map<String, Object> deployEvent(int id, String ref, String sha) {
        return event(
                "requested",
                Map.of(
                        "environment",
                        "live",
                        "deployment_callback_url",
                        github.url() + callbackPath(id),
                        "deployment",
                        Map.of("id", id, "ref", ref, "sha", sha)));
    }
}
