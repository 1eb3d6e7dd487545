package io.regolith.door.github.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.door.github.client.RepositoryApi;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Whether commits are signed off by their authors.
 *
 * @param lacking the short ids of those that are not, or why that is unknown
 */
record SignOff(List<String> lacking) {
    /** GitHub lists no more of a pull request's commits than this. */
    private static final int LISTED_COMMITS = 250;

    private static final int SHORT_ID = 7;
    private static final Pattern TRAILER = Pattern.compile("(?i)Signed-off-by:[^<>]*<([^<>]+)>\\s*");

    static SignOff ofPullRequest(RepositoryApi api, JsonNode pull) {
        int total = pull.path("commits").asInt();
        List<JsonNode> commits = RepositoryApi.unlessAbsent(() -> total > LISTED_COMMITS
                        ? api.list(
                                "/compare/" + pull.at("/base/sha").asText() + "..."
                                        + pull.at("/head/sha").asText(),
                                "/commits")
                        : api.list("/pulls/" + pull.path("number").asLong() + "/commits"))
                .orElse(List.of());
        if (commits.isEmpty() || commits.size() < total) {
            return new SignOff(List.of("GitHub lists only %d of %d commits".formatted(commits.size(), total)));
        }
        return of(commits.stream().filter(commit -> commit.path("parents").size() < 2));
    }

    /** A merge is not excused here, or any work could be deployed behind one. */
    static SignOff ofCommit(RepositoryApi api, String sha) {
        return of(Stream.of(api.get("/commits/" + sha)));
    }

    boolean isComplete() {
        return lacking.isEmpty();
    }

    private static SignOff of(Stream<JsonNode> commits) {
        return new SignOff(commits.filter(commit -> !hasTrailer(
                        commit.at("/commit/message").asText(),
                        commit.at("/commit/author/email").asText("")))
                .map(commit -> commit.path("sha").asText())
                .map(sha -> sha.substring(0, Math.min(SHORT_ID, sha.length())))
                .toList());
    }

    /** As in Git, trailers stand in the last paragraph, which is not the subject. */
    static boolean hasTrailer(String message, String email) {
        List<String> lines = message.strip().lines().toList();
        List<String> lastParagraph =
                lines.reversed().stream().takeWhile(line -> !line.isBlank()).toList();
        return lastParagraph.size() < lines.size()
                && lastParagraph.stream()
                        .map(TRAILER::matcher)
                        .anyMatch(
                                trailer -> trailer.matches() && trailer.group(1).equalsIgnoreCase(email));
    }
}
