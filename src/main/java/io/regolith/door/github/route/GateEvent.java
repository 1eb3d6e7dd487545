package io.regolith.door.github.route;

import io.regolith.catalog.Content;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.door.github.Check;
import io.regolith.door.github.Question;
import io.regolith.door.github.Verdict;
import io.regolith.door.github.app.Deliveries.Post;
import io.regolith.value.JsonWriter;
import io.regolith.value.Lookup;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A record of the decision log, seen as an event of the gate. What the log has masked stays masked. */
record GateEvent(DecisionRecord record) {
    static final String ALLOW = "allow";
    static final String DENY = "deny";

    private static final int HASH_DIGITS = 16;
    private static final String WITHHELD = "";
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    String policy() {
        return record.policy().name();
    }

    String decision() {
        return verdict().allows() ? ALLOW : DENY;
    }

    String environment() {
        return text("environment");
    }

    /** Without the right to inputs, it leaves out the messages and what they could quote. */
    RegoObject asJson(@Nullable Post post, boolean withInputs) {
        RegoObject.Builder meta = RegoObject.builder()
                .put("head_ref", withInputs ? text("head_ref") : WITHHELD)
                .put(
                        "approvers",
                        withInputs && Lookup.at(record.input(), "workflow_meta", "approvers") instanceof RegoArray names
                                ? names
                                : RegoArray.EMPTY);
        if (post != null) {
            meta.put(isDeployment() ? "callback" : "check_run", describe(post));
        }
        RegoObject.Builder event = RegoObject.builder()
                .put("id", record.id().toString())
                .put("timestamp", TIME.format(record.time()))
                .put("policy", policy())
                .put("decision", decision())
                .put("violations", (withInputs ? verdict() : codesOnly(verdict())).violationsAsJson())
                .put("input_hash", withInputs ? inputHash() : WITHHELD)
                .put("actor", Objects.requireNonNullElse(record.requester().caller(), ""))
                .put("source", delivery().isEmpty() ? "evaluate" : "webhook")
                .put("environment", environment())
                .put("ref", withInputs ? text(isDeployment() ? "ref" : "base_ref") : WITHHELD)
                .put("repository", text("repository"))
                .put("sha", text("sha"))
                .put("config_commit", text("gate", "config_commit"))
                .put("delivery_id", delivery())
                .put("meta", meta.build());
        return (withInputs ? event : event.put("withheld", true)).build();
    }

    private RegoObject describe(Post post) {
        boolean allowed = verdict().allows();
        String review = allowed ? "approved" : "rejected";
        String conclusion = allowed ? "success" : "failure";
        return RegoObject.builder()
                .put("status_code", post.statusCode())
                .put("sent", post.accepted())
                .put("state", isDeployment() ? review : conclusion)
                .put("timestamp", TIME.format(post.time()))
                .build();
    }

    private boolean isDeployment() {
        return record.policy().equals(Check.DEPLOY.policy());
    }

    private String delivery() {
        return Objects.requireNonNullElse(record.requester().evaluationId(), "");
    }

    private Verdict verdict() {
        return Verdict.of(record.outcome(), record.id());
    }

    private static Verdict codesOnly(Verdict verdict) {
        return new Verdict(
                verdict.violations().stream()
                        .map(violation -> new Verdict.Violation(violation.code(), WITHHELD))
                        .toList(),
                verdict.auditId());
    }

    private String inputHash() {
        return record.input() instanceof RegoObject input
                ? Content.of(JsonWriter.PLAIN.toBytes(Question.asStated(input)))
                        .digest()
                        .substring(0, HASH_DIGITS)
                : "";
    }

    private String text(String... path) {
        return Lookup.textOrEmpty(record.input(), path);
    }
}
