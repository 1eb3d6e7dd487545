package io.regolith.door.github.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.compile.OpaException;
import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Refusal;
import io.regolith.decision.log.Requester;
import io.regolith.door.github.GitHubGate;
import io.regolith.door.github.Question;
import io.regolith.door.github.Verdict;
import io.regolith.door.github.app.Delivery.Deployment;
import io.regolith.door.github.app.Delivery.PullRequest;
import io.regolith.door.github.client.GitHubException;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reaches the verdict on a delivery. What stays unknown after the last try is a denial that names the cause. */
@Singleton
final class Judge {
    private final App app;
    private final GitHubGate gate;
    private final DailyCount count;

    /** A later try may do better. */
    static final class Postponed extends Exception {
        private final Duration pause;

        Postponed(@Nullable String cause, Duration pause) {
            super(cause, null, false, false);
            this.pause = pause;
        }

        Duration pause() {
            return pause;
        }
    }

    Judge(App app, GitHubGate gate, DailyCount count) {
        this.app = app;
        this.gate = gate;
        this.count = count;
    }

    Ruling rule(Delivery delivery, int failedTries) throws Postponed {
        return new Hearing(delivery, failedTries < app.retries()).rule();
    }

    /** One try. */
    private final class Hearing {
        private final Delivery delivery;
        private final boolean mayPostpone;
        private final Facts facts;
        private String sha;

        Hearing(Delivery delivery, boolean mayPostpone) {
            this.delivery = delivery;
            this.mayPostpone = mayPostpone;
            this.facts = new Facts(app, delivery);
            this.sha = delivery.subject().sha();
        }

        Ruling rule() throws Postponed {
            Verdict verdict = decide(question());
            return new Ruling(sha, verdict);
        }

        private Question question() throws Postponed {
            try {
                return switch (delivery.subject()) {
                    case PullRequest subject -> about(subject);
                    case Deployment subject -> facts.about(subject, count.including(delivery, subject));
                };
            } catch (GitHubException failure) {
                if (mayPostpone && failure.kind() != GitHubException.Kind.LASTING) {
                    throw new Postponed(failure.getMessage(), failure.pause());
                }
                return facts.unavailable(sha, String.valueOf(failure.getMessage()));
            }
        }

        private Question about(PullRequest subject) throws Postponed {
            JsonNode pull = facts.pullRequest(subject.number());
            if (subject.queued()) {
                return facts.about(pull, sha);
            }
            sha = pull.at("/head/sha").asText(sha);
            Question question = facts.about(pull, sha);
            List<RegoNumber> failing = new ArrayList<>();
            for (long twin : facts.twinsOf(pull)) {
                if (!decide(facts.about(facts.pullRequest(twin), sha)).allows()) {
                    failing.add(RegoNumber.of(twin));
                }
            }
            return question.with("failing_twins", RegoArray.copyOf(failing));
        }

        private Verdict decide(Question question) throws Postponed {
            return switch (ask(question)) {
                case Decision decision -> Verdict.of(decision.outcome(), decision.id());
                case Refusal refusal
                when mayPostpone && refusal.reason() != Refusal.Reason.LOCKED ->
                    throw new Postponed(refusal.message(), Duration.ZERO);
                case Refusal refusal -> Verdict.failed(refusal.message(), null);
            };
        }

        private Answer ask(Question question) {
            try {
                return gate.decide(new Requester(GitHubGate.DOOR, delivery.sender(), delivery.id(), null), question);
            } catch (OpaException _) {
                return new Refusal(Refusal.Reason.UNAVAILABLE, "the service cannot run opa to compile the rules");
            }
        }
    }
}
