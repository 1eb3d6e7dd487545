package io.regolith.door.github.app;

import static io.regolith.door.github.client.RepositoryApi.escape;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.door.github.client.RepositoryApi;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds who approves of a pull request, as GitHub's own required reviews count it. */
final class Reviews {
    private static final String APPROVED = "APPROVED";

    /** A comment, or a review that is still being written, leaves a reviewer's standing as it was. */
    private static final Set<String> DECISIVE = Set.of(APPROVED, "CHANGES_REQUESTED", "DISMISSED");

    private static final Set<String> MAY_WRITE = Set.of("admin", "write");

    private Reviews() {}

    static List<String> approvers(RepositoryApi api, JsonNode pull) {
        Map<String, String> standings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (JsonNode review : api.list("/pulls/" + pull.path("number").asLong() + "/reviews")) {
            String state = review.path("state").asText().toUpperCase(Locale.ROOT);
            if (DECISIVE.contains(state) && review.at("/user/login").isTextual()) {
                standings.put(review.at("/user/login").asText(), state);
            }
        }
        standings.remove(pull.at("/user/login").asText());
        return standings.entrySet().stream()
                .filter(standing -> standing.getValue().equals(APPROVED))
                .map(Map.Entry::getKey)
                .filter(login -> mayWrite(api, login))
                .toList();
    }

    private static boolean mayWrite(RepositoryApi api, String login) {
        return api.find("/collaborators/" + escape(login) + "/permission")
                .filter(answer -> MAY_WRITE.contains(answer.path("permission").asText()))
                .isPresent();
    }
}
