package io.regolith.door.github.app;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Locale;

/**
 * What the gate keeps of a webhook. As JSON, it is a stored format.
 *
 * @param repository {@code owner/name}
 * @param sender the login of whoever caused it
 */
record Delivery(String id, String repository, long installation, String sender, Subject subject) {
    /** What is to be judged. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = PullRequest.class, name = "pull_request"),
        @JsonSubTypes.Type(value = Deployment.class, name = "deployment")
    })
    sealed interface Subject {
        String sha();
    }

    /**
     * A pull request, as it stands when its turn comes.
     *
     * @param queued whether the verdict is for {@code sha}, the commit of a merge queue, and not for the head
     */
    record PullRequest(long number, String sha, boolean queued) implements Subject {}

    /**
     * A job that waits for the App's protection rule.
     *
     * @param ref a branch, a tag or a commit, of which GitHub may not say which
     * @param sha empty if the payload has no deployment, as GitHub's schema allows. The job still needs an answer
     * @param defaultBranch empty if the payload did not name it
     */
    record Deployment(long id, long runId, String environment, String ref, String sha, String defaultBranch)
            implements Subject {}

    /** GitHub's names ignore letter case. */
    String repositoryKey() {
        return repository.toLowerCase(Locale.ROOT);
    }
}
