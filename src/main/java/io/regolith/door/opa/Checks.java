package io.regolith.door.opa;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.access.Caller;
import io.regolith.catalog.PolicyId;
import io.regolith.decision.Answer;
import io.regolith.decision.Decider;
import io.regolith.decision.DecisionRequest;
import io.regolith.decision.Query;
import io.regolith.decision.Refusal;
import io.regolith.decision.log.Sampling;
import io.regolith.http.Callers;
import io.regolith.http.Problem;
import io.regolith.http.Requesters;
import io.regolith.settings.Settings;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules that OPA asks on its own behalf: {@code system.authz} and {@code system.health}. As there, none is logged. */
@Singleton
final class Checks {
    static final List<String> AUTHORIZATION = List.of("system", "authz", "allow");

    private static final List<String> HEALTH = List.of("system", "health");
    private static final Pattern BEARER = Pattern.compile("Bearer\\s+(\\S+)");
    private static final Pattern WORD_START = Pattern.compile("(?<=^|-)[a-z]");

    private static final RegoObject HEALTH_INPUT = RegoObject.builder()
            .put("plugins_ready", true)
            .put("plugin_state", RegoObject.EMPTY)
            .build();

    private final Decider decider;
    private final boolean authorizes;
    private final PolicyId authority;

    Checks(Decider decider, Settings settings) {
        this.decider = decider;
        this.authorizes = OpaSettings.authorizes(settings);
        this.authority = settings.get(OpaSettings.AUTHORIZATION_POLICY).orElse(Store.POLICY);
    }

    boolean authorizes() {
        return authorizes;
    }

    /**
     * Blocks, and throws unless the request is allowed.
     *
     * @param path the request's decoded segments, as they would be on an OPA's own port
     */
    void authorize(Call call, List<String> path, @Nullable RegoValue posted) {
        RegoValue verdict = ask(call, authority, AUTHORIZATION, describe(call, path, posted));
        if (verdict == null) {
            throw Errors.internal("authorization policy missing or undefined");
        }
        RegoValue allowed = verdict instanceof RegoObject details ? details.get("allowed") : verdict;
        if (allowed == null) {
            throw Errors.internal("document missing or undefined");
        }
        if (!allowed.equals(RegoBoolean.of(true))) {
            String reason =
                    verdict.get(RegoString.of("reason")) instanceof RegoString given && verdict instanceof RegoObject
                            ? given.value()
                            : "request rejected by administrative policy";
            throw new Problem(401, "unauthorized", reason);
        }
    }

    /** Blocks, and throws unless the rule that the call names is true. */
    void requireHealthy(Call call) {
        List<String> rule = Paths.joined(HEALTH, call.path());
        RegoValue verdict = ask(call, Store.POLICY, rule, HEALTH_INPUT);
        if (!RegoBoolean.of(true).equals(verdict)) {
            String fault = verdict == null ? "was undefined" : "returned unexpected value";
            throw Errors.internal("health check (" + Paths.asReference(rule) + ") " + fault);
        }
    }

    private @Nullable RegoValue ask(Call call, PolicyId policy, List<String> rule, RegoObject input) {
        var request = new DecisionRequest(
                Requesters.of(call.exchange(), OpaDoor.NAME, null),
                policy,
                new Query(rule, input, Query.BuiltinErrors.LENIENT),
                _ -> "",
                Sampling.ALWAYS);
        Answer answer = decider.decide(request).toCompletableFuture().join();
        if (answer instanceof Refusal refusal && !Store.isUnwritten(policy, refusal)) {
            // The refusal's own status could be a 404, which a client would take for an answer about its request.
            throw refusal.reason() == Refusal.Reason.UNKNOWN_POLICY
                    ? Errors.internal(refusal.message())
                    : Errors.of(refusal);
        }
        return Evaluations.result(policy, rule, answer);
    }

    private static RegoObject describe(Call call, List<String> path, @Nullable RegoValue posted) {
        Map<String, List<String>> headers = new HashMap<>();
        call.request()
                .headers()
                .forEach((name, value) -> headers.computeIfAbsent(canonical(name), _ -> new ArrayList<>())
                        .add(value));
        headers.remove("Host");
        RegoObject.Builder input = RegoObject.builder()
                .put("method", call.request().method().name())
                .put("path", RegoArray.ofStrings(path))
                .put("params", lists(call.parameters()))
                .put("headers", lists(headers));
        if (posted != null) {
            input.put("body", posted);
        }
        if (identity(call) instanceof String identity) {
            input.put("identity", identity);
        }
        return input.build();
    }

    /** The name that Regolith verified. Only an open service gives, as OPA does, a token that nobody has checked. */
    private static @Nullable String identity(Call call) {
        Caller caller = Callers.of(call.exchange());
        if (!caller.equals(Caller.UNRESTRICTED)) {
            return caller.name();
        }
        Matcher bearer =
                BEARER.matcher(Objects.requireNonNullElse(call.request().getHeader(HttpHeaderNames.AUTHORIZATION), ""));
        return bearer.matches() ? bearer.group(1) : null;
    }

    /** As Go spells a header's name. */
    private static String canonical(String name) {
        return WORD_START
                .matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(first -> first.group().toUpperCase(Locale.ROOT));
    }

    private static RegoObject lists(Map<String, List<String>> values) {
        RegoObject.Builder object = RegoObject.builder();
        values.forEach((name, list) -> object.put(name, RegoArray.ofStrings(list)));
        return object.build();
    }
}
