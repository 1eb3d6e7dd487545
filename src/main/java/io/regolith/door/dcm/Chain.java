package io.regolith.door.dcm;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.regolith.builtin.Budget;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.catalog.PolicyFiles;
import io.regolith.decision.Parts;
import io.regolith.decision.Procedure;
import io.regolith.decision.Query;
import io.regolith.http.Problem;
import io.regolith.value.JsonException;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** DCM's decision: each enabled policy that matches the request runs in turn, on what the earlier ones left. */
@Singleton
final class Chain implements Procedure {
    private final LoadingCache<PolicyFiles, List<Link>> links =
            Caffeine.newBuilder().weakKeys().build(Chain::linksOf);

    private record Link(String id, RegoObject selector, List<String> main) {}

    @Override
    public String door() {
        return DcmDoor.NAME;
    }

    @Override
    public RegoValue decide(Query query, PolicyFiles files, Parts parts) {
        ServiceRequest request = request(query);
        var placement = new Placement(request.spec(), parts.budget());
        try {
            for (Link link : links.get(files)) {
                if (request.matches(link.selector())) {
                    RegoValue main = parts.evaluate(link.id(), link.main(), placement.asInput());
                    if (main != null && !(main instanceof RegoNull)) {
                        placement.apply(link.id(), asJsonObject(link, main, parts.budget()));
                    }
                }
            }
            return placement.result();
        } catch (Verdict.Stop stop) {
            return stop.result();
        }
    }

    /** The route has checked it, but a recorded one may be masked. */
    private static ServiceRequest request(Query query) {
        try {
            return ServiceRequest.parse(Objects.requireNonNullElse(query.input(), RegoNull.NULL));
        } catch (Problem unfit) {
            throw new EvaluationException(ErrorCode.TYPE, unfit.detail());
        }
    }

    /** Sets become arrays and keys become strings, so that what is checked is what the caller gets. */
    private static RegoObject asJsonObject(Link link, RegoValue main, Budget budget) {
        try {
            if (budget.readJson(JsonWriter.PLAIN.toText(main)) instanceof RegoObject decision) {
                return decision;
            }
            throw new EvaluationException(
                    ErrorCode.TYPE,
                    link.id() + ": main must be an object, but is of type "
                            + main.kind().typeName());
        } catch (JsonException unfit) {
            throw new EvaluationException(ErrorCode.TYPE, link.id() + ": main is not JSON: " + unfit.getMessage());
        }
    }

    private static List<Link> linksOf(PolicyFiles files) {
        return Policies.KEPT.in(files).stream()
                .filter(Policy::enabled)
                .map(policy -> new Link(
                        policy.id(),
                        policy.selector(),
                        Stream.concat(policy.packagePath().stream(), Stream.of("main"))
                                .toList()))
                .toList();
    }
}
