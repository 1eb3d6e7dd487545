package io.regolith.door.github.app;

import static io.regolith.door.github.client.RepositoryApi.escape;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.catalog.Content;
import io.regolith.door.github.Check;
import io.regolith.door.github.Question;
import io.regolith.door.github.RepoConfig;
import io.regolith.door.github.app.Delivery.Deployment;
import io.regolith.door.github.client.GitHubException;
import io.regolith.door.github.client.RepositoryApi;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Learns from GitHub what the rules need to know about one delivery. Every method throws {@link GitHubException}. */
final class Facts {
    private static final String BRANCHES = "refs/heads/";
    private static final String TAGS = "refs/tags/";

    /** How many commits or checks a message names. */
    private static final int MAX_NAMED = 20;

    private final RepositoryApi api;
    private final Delivery delivery;
    private final Predicate<JsonNode> isOwnCheck;

    Facts(App app, Delivery delivery) {
        this.api = app.repositoryOf(delivery);
        this.delivery = delivery;
        this.isOwnCheck = app::isAuthorOf;
    }

    JsonNode pullRequest(long number) {
        return api.get("/pulls/" + number);
    }

    /** The other open pull requests with the same head commit, into other branches. */
    List<Long> twinsOf(JsonNode pull) {
        return RepositoryApi.unlessAbsent(() -> pullsOf(pull.at("/head/sha").asText())).orElse(List.of()).stream()
                .filter(other -> other.path("state").asText().equals("open")
                        && other.at("/head/sha").equals(pull.at("/head/sha"))
                        && !other.at("/base/ref").equals(pull.at("/base/ref")))
                .map(other -> other.path("number").asLong())
                .toList();
    }

    Question about(JsonNode pull, String sha) {
        String base = pull.at("/base/ref").asText();
        SignOff signOff = SignOff.ofPullRequest(api, pull);
        RegoObject facts = known(sha)
                .put("pull_request", pull.path("number").asLong())
                .put("head_ref", pull.at("/head/ref").asText())
                .put("base_ref", base)
                .put("workflow_meta", meta(Optional.of(pull), signOff).build())
                .build();
        return question(Check.PULLREQUEST, facts, base).with("unsigned_commits", named(signOff.lacking()));
    }

    /** The count includes this deployment. */
    Question about(Deployment deployment, long deploymentsToday) {
        if (deployment.sha().isEmpty()) {
            throw GitHubException.unusable("the event does not say what is deployed");
        }
        Optional<JsonNode> pull = pullsOf(deployment.sha()).stream()
                .filter(candidate -> candidate.path("merged_at").isTextual())
                .findFirst()
                .map(merged -> pullRequest(merged.path("number").asLong()));
        SignOff signOff = pull.map(merged -> SignOff.ofPullRequest(api, merged))
                .orElseGet(() -> SignOff.ofCommit(api, deployment.sha()));
        TestResults tests = TestResults.of(api, deployment, isOwnCheck);
        RegoObject meta = meta(pull, signOff)
                .put("checks", RegoObject.of("tests", RegoBoolean.of(tests.havePassed())))
                .put("deployments_today", deploymentsToday)
                .build();
        RegoObject facts = known(deployment.sha())
                .put("environment", deployment.environment())
                .put("ref", fullRef(deployment))
                .put("repo_environments", environments())
                .put("workflow_meta", meta)
                .build();
        return question(Check.DEPLOY, facts, defaultBranch(deployment))
                .with("unsigned_commits", named(signOff.lacking()))
                .with("unsuccessful_checks", named(tests.unsuccessful()));
    }

    /** Asks GitHub nothing. */
    Question unavailable(String sha, String cause) {
        return delivery.subject() instanceof Deployment deployment
                ? Question.unanswerable(
                        Check.DEPLOY,
                        known(sha).put("environment", deployment.environment()).build(),
                        context(),
                        cause)
                : Question.unanswerable(Check.PULLREQUEST, known(sha).build(), context(), cause);
    }

    private RegoObject.Builder known(String sha) {
        return RegoObject.builder().put("repository", delivery.repository()).put("sha", sha);
    }

    private RegoObject context() {
        return RegoObject.builder()
                .put("delivery", delivery.id())
                .put("sender", delivery.sender())
                .build();
    }

    private RegoObject.Builder meta(Optional<JsonNode> pull, SignOff signOff) {
        List<String> approvers =
                pull.map(found -> Reviews.approvers(api, found)).orElse(List.of());
        return RegoObject.builder()
                .put(
                        "author",
                        pull.map(found -> found.at("/user/login").asText()).orElse(""))
                .put("approvers", RegoArray.ofStrings(approvers))
                .put("signed_off", signOff.isComplete());
    }

    /** Reads the configuration from the tip of a branch that the change under judgement cannot have edited. */
    private Question question(Check check, RegoObject facts, String trustedBranch) {
        String commit = tipOf(trustedBranch)
                .orElseThrow(() -> GitHubException.unusable("GitHub shows no branch " + trustedBranch));
        RepoConfig config = api.find("/contents/" + check.file() + "?ref=" + commit)
                .map(file -> config(check, file))
                .orElse(RepoConfig.MISSING);
        return new Question(check, facts, config, context()).with("config_commit", RegoString.of(commit));
    }

    /** GitHub answers with a list for a folder, and leaves out the content of a large file. */
    private static RepoConfig config(Check check, JsonNode file) {
        if (!file.path("encoding").asText().equals("base64")) {
            return RepoConfig.unreadable(check.file(), "it must be a plain file of at most 1 MB");
        }
        try {
            byte[] bytes = Base64.getMimeDecoder().decode(file.path("content").asText());
            return RepoConfig.read(check, check.file(), Content.of(bytes));
        } catch (IllegalArgumentException _) {
            throw GitHubException.unusable("GitHub's copy of " + check.file() + " is not Base64");
        }
    }

    /** A name is a branch only if that branch holds the commit. Where it is no tag either, the commit stands for it. */
    private String fullRef(Deployment deployment) {
        String ref = deployment.ref();
        if (ref.startsWith(TAGS)) {
            return ref;
        }
        String name = ref.startsWith(BRANCHES) ? ref.substring(BRANCHES.length()) : ref;
        if (tipOf(name).filter(tip -> contains(tip, deployment.sha())).isPresent()) {
            return BRANCHES + name;
        }
        boolean isTag =
                ref.equals(name) && api.find("/git/ref/tags/" + escape(name)).isPresent();
        return isTag ? TAGS + name : deployment.sha();
    }

    /** GitHub leads from the old name of a renamed branch to the new one, which is not what was asked. */
    private Optional<String> tipOf(String branch) {
        return api.find("/branches/" + escape(branch))
                .filter(found -> found.path("name").asText().equals(branch))
                .map(found -> found.at("/commit/sha").asText());
    }

    private boolean contains(String tip, String sha) {
        return tip.equals(sha)
                || api.find("/compare/" + tip + "..." + sha + "?per_page=1")
                        .filter(comparison -> comparison.path("status").asText().equals("behind"))
                        .isPresent();
    }

    private String defaultBranch(Deployment deployment) {
        String named = deployment.defaultBranch();
        return named.isEmpty() ? api.get("").path("default_branch").asText() : named;
    }

    private RegoArray environments() {
        return RegoArray.ofStrings(api.list("/environments", "/environments").stream()
                .map(environment -> environment.path("name").asText())
                .toList());
    }

    private List<JsonNode> pullsOf(String sha) {
        return api.list("/commits/" + sha + "/pulls");
    }

    private static RegoArray named(List<String> names) {
        return RegoArray.ofStrings(names.stream().limit(MAX_NAMED).toList());
    }
}
