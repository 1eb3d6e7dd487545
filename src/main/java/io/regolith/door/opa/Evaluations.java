package io.regolith.door.opa;

import io.regolith.catalog.PolicyId;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Opa;
import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Query;
import io.regolith.decision.Refusal;
import io.regolith.decision.log.DecisionLog;
import io.regolith.decision.log.Requester;
import io.regolith.engine.Outcome;
import io.regolith.http.Decisions;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The part of the Data API that decides. */
@Singleton
final class Evaluations {
    private static final RegoObject INPUT_MISSING = RegoObject.builder()
            .put("code", "api_usage_warning")
            .put("message", "'input' key missing from the request")
            .build();

    private final Decisions decisions;
    private final Documents documents;
    private final Store store;
    private final Traces traces;
    private final boolean logged;

    Evaluations(Decisions decisions, Documents documents, Store store, Traces traces, DecisionLog log) {
        this.decisions = decisions;
        this.documents = documents;
        this.store = store;
        this.traces = traces;
        this.logged = log.isOn();
    }

    /** {@code /v1/data}. Blocks only if the call asks for a trace. */
    void enveloped(Call call, @Nullable RegoValue posted) {
        boolean isPost = call.is(HttpMethod.POST);
        RegoValue input = isPost ? Documents.input(Documents.fields(posted)) : documents.inputParameter(call);
        var query = new Query(call.path(), input, call.builtinErrors());
        Traces.Tracer tracer = traces.prepare(call);
        long parsedAt = call.elapsedNanos();
        Function<Answer, Reply> translation = answer -> {
            RegoObject.Builder envelope = envelope(call, query, answer);
            if (isPost && input == null) {
                envelope.put("warning", INPUT_MISSING);
            }
            if (call.wantsMetrics()) {
                envelope.put("metrics", metrics(call, parsedAt));
            }
            if (tracer != null) {
                envelope.put("explanation", tracer.trace(Paths.asReference(query.path()), input));
            }
            return call.reply(200, envelope.build());
        };
        Requester requester = Requesters.of(call.exchange(), OpaDoor.NAME, null);
        if (tracer == null) {
            decisions.answer(call.exchange(), requester, call.policy(), query, translation);
        } else {
            decisions.answerBlocking(call.exchange(), requester, call.policy(), query, translation);
        }
    }

    /** {@code /v0/data} and the default decision, where the body is the input and the answer is the value. */
    void bare(Call call, List<String> path, @Nullable RegoValue posted) {
        var query = new Query(path, posted == null ? RegoNull.NULL : posted, Query.BuiltinErrors.LENIENT);
        Requester requester = Requesters.of(call.exchange(), OpaDoor.NAME, null);
        decisions.answer(call.exchange(), requester, call.policy(), query, answer -> {
            if (result(call.policy(), path, answer) instanceof RegoValue result) {
                return call.reply(200, result);
            }
            String state = answer instanceof Decision && isRuled(call.policy(), path) ? "undefined" : "missing";
            throw new Problem(404, "undefined_document", "document " + state + ": " + Paths.asReference(path));
        });
    }

    /** Throws the {@link Problem} of an answer that has no envelope. */
    RegoObject.Builder envelope(Call call, Query query, Answer answer) {
        RegoObject.Builder envelope = RegoObject.builder();
        if (result(call.policy(), query.path(), answer) instanceof RegoValue result) {
            envelope.put("result", result);
        }
        if (call.flag("provenance")) {
            envelope.put("provenance", provenance(call.policy(), answer));
        }
        return identified(envelope, answer);
    }

    /** As in OPA, only a decision that may be in the log names its id. */
    RegoObject.Builder identified(RegoObject.Builder body, Answer answer) {
        return logged && answer instanceof Decision decision
                ? body.put("decision_id", decision.id().toString())
                : body;
    }

    /** Null if the path is undefined. Throws a {@link Problem} for a failure or a refusal. */
    static @Nullable RegoValue result(PolicyId policy, List<String> path, Answer answer) {
        return switch (answer) {
            case Decision decision ->
                switch (decision.outcome()) {
                    case Outcome.Defined(RegoValue value) -> value;
                    case Outcome.Undefined() -> null;
                    case Outcome.Failed failed -> {
                        Diagnostic fault = Errors.diagnostic(failed);
                        throw Errors.evaluating(List.of(policy.equals(Store.POLICY) ? Store.withIds(fault) : fault));
                    }
                };
            case Refusal refusal when Store.isUnwritten(policy, refusal) -> path.isEmpty() ? RegoObject.EMPTY : null;
            case Refusal refusal -> throw Errors.of(refusal);
        };
    }

    private boolean isRuled(PolicyId policy, List<String> path) {
        return store.executable(policy).program().rules().stream().anyMatch(rule -> Paths.startsWith(path, rule));
    }

    private static RegoObject metrics(Call call, long parsedAt) {
        long evaluating = call.elapsedNanos() - parsedAt;
        return call.metrics()
                .put("timer_rego_input_parse_ns", parsedAt)
                .put("timer_rego_query_eval_ns", evaluating)
                .build();
    }

    /** A policy from a source stands where OPA has a bundle. */
    private static RegoObject provenance(PolicyId policy, Answer answer) {
        RegoObject.Builder provenance = RegoObject.builder()
                .put("version", Opa.VERSION)
                .put("build_commit", "")
                .put("build_timestamp", "")
                .put("build_hostname", "");
        if (answer instanceof Decision decision && !policy.equals(Store.POLICY)) {
            RegoObject revision =
                    RegoObject.of("revision", RegoString.of(decision.revision().hash()));
            provenance.put("bundles", RegoObject.of(policy.toString(), revision));
        }
        return provenance.build();
    }
}
