package io.regolith.door.github.app;

import io.regolith.door.github.GitHubSettings;
import io.regolith.door.github.app.Delivery.Deployment;
import io.regolith.door.github.app.Delivery.PullRequest;
import io.regolith.door.github.app.Delivery.Subject;
import io.regolith.http.Problem;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.net.URI;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The body of a webhook whose signature is good. What it lacks is a {@link Problem} that names the member. */
final class Payload {
    private static final Set<String> PULL_REQUEST_ACTIONS =
            Set.of("opened", "synchronize", "reopened", "ready_for_review", "edited");
    private static final Pattern REPOSITORY = Pattern.compile("\\w[\\w.-]{0,99}/(?!\\.\\.?$)[\\w.-]{1,100}");
    private static final Pattern SHA = Pattern.compile("\\w{1,64}");
    private static final Pattern NAME = Pattern.compile("\\P{Cc}{1,1000}");
    private static final Pattern QUEUE_BRANCH = Pattern.compile(".*/pr-(\\d{1,18})-\\w+");

    private final RegoValue body;
    private final URI apiUrl;

    Payload(RegoValue body, URI apiUrl) {
        this.body = body;
        this.apiUrl = apiUrl;
    }

    /**
     * Empty if the event needs no verdict.
     *
     * @param earlier finds the subject of an earlier delivery by its id
     */
    Optional<Delivery> read(String event, String id, Function<String, Optional<Subject>> earlier) {
        return subject(event, earlier)
                .map(subject ->
                        new Delivery(id, repository(), number("installation.id"), text("sender.login"), subject));
    }

    private Optional<Subject> subject(String event, Function<String, Optional<Subject>> earlier) {
        String action = text("action");
        return switch (event) {
            case "pull_request" -> when(PULL_REQUEST_ACTIONS.contains(action), this::pullRequest);
            case "pull_request_review" ->
                when(action.equals("submitted") || action.equals("dismissed"), this::pullRequest);
            case "merge_group" -> when(action.equals("checks_requested"), this::mergeGroup);
            case "check_run", "check_suite" -> action.equals("rerequested") ? rerun(event, earlier) : Optional.empty();
            case "deployment_protection_rule" -> when(action.equals("requested") || action.isEmpty(), this::deployment);
            default -> Optional.empty();
        };
    }

    private static Optional<Subject> when(boolean wanted, Supplier<Subject> subject) {
        return wanted ? Optional.of(subject.get()) : Optional.empty();
    }

    private Subject pullRequest() {
        return new PullRequest(
                number("pull_request.number"),
                required("pull_request.head.sha", SHA).group(),
                false);
    }

    /** Only the name of the queue's branch tells its pull request. */
    private Subject mergeGroup() {
        long number =
                Long.parseLong(required("merge_group.head_ref", QUEUE_BRANCH).group(1));
        return new PullRequest(number, required("merge_group.head_sha", SHA).group(), true);
    }

    /** GitHub lists no pull request for a fork or a queue, but each of the gate's check runs names its delivery. */
    private Optional<Subject> rerun(String event, Function<String, Optional<Subject>> earlier) {
        String number = event + ".pull_requests.0.number";
        return earlier.apply(text(event + ".external_id"))
                .filter(PullRequest.class::isInstance)
                .or(() -> when(
                        at(number) != null,
                        () -> new PullRequest(
                                number(number),
                                required(event + ".head_sha", SHA).group(),
                                false)));
    }

    private Subject deployment() {
        String environment = text("environment").isEmpty() ? "deployment.environment" : "environment";
        if (!(at("deployment") instanceof RegoObject)) {
            return new Deployment(0, runId(), required(environment, NAME).group(), "", "", "");
        }
        // Only newer payloads tell a tag from a branch of the same name.
        String ref = text("ref").startsWith("refs/tags/") ? "ref" : "deployment.ref";
        return new Deployment(
                number("deployment.id"),
                runId(),
                required(environment, NAME).group(),
                required(ref, NAME).group(),
                required("deployment.sha", SHA).group(),
                text("repository.default_branch"));
    }

    /** The verdict goes to a URL that is built from this number, so the token can reach no other. */
    private long runId() {
        String before = apiUrl + "/repos/" + repository() + "/actions/runs/";
        String after = "/deployment_protection_rule";
        Matcher url = Pattern.compile(Pattern.quote(before) + "(\\d{1,18})" + after, Pattern.CASE_INSENSITIVE)
                .matcher(text("deployment_callback_url"));
        if (!url.matches()) {
            throw invalid("deployment_callback_url is not this repository's callback below " + GitHubSettings.API_URL);
        }
        return Long.parseLong(url.group(1));
    }

    private String repository() {
        return required("repository.full_name", REPOSITORY).group();
    }

    private Matcher required(String path, Pattern form) {
        Matcher matcher = form.matcher(text(path));
        if (!matcher.matches()) {
            throw invalid(path + " is missing or malformed");
        }
        return matcher;
    }

    private long number(String path) {
        OptionalLong whole = at(path) instanceof RegoNumber number ? number.asInteger() : OptionalLong.empty();
        return whole.orElseThrow(() -> invalid(path + " must be a whole number"));
    }

    private String text(String path) {
        return at(path) instanceof RegoString text ? text.value() : "";
    }

    private @Nullable RegoValue at(String path) {
        RegoValue value = body;
        for (String step : path.split("\\.", -1)) {
            value = value == null ? null : value.get(step.equals("0") ? RegoNumber.of(0) : RegoString.of(step));
        }
        return value;
    }

    private static Problem invalid(String problem) {
        return new Problem(400, "invalid_payload", "the payload's " + problem);
    }
}
