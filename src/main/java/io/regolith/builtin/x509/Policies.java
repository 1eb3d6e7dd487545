package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.DerReader;
import io.regolith.builtin.keys.Oid;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A certificate's four extensions about policies. Each of the last three components counts the certificates that may
 * still follow before its rule applies.
 */
record Policies(
        Optional<List<Oid>> asserted,
        List<Mapping> mappings,
        Optional<Long> requireExplicit,
        Optional<Long> inhibitMapping,
        Optional<Long> inhibitAny) {
    private static final String ASSERTED = "2.5.29.32";
    private static final String MAPPINGS = "2.5.29.33";
    private static final String CONSTRAINTS = "2.5.29.36";
    private static final String INHIBIT_ANY = "2.5.29.54";

    static final Set<String> EXTENSIONS = Set.of(ASSERTED, MAPPINGS, CONSTRAINTS, INHIBIT_ANY);

    /** Says that the issuer's policy goes by another name below this certificate. */
    record Mapping(Oid issuerPolicy, Oid subjectPolicy) {
        static Mapping read(Der element) {
            DerReader fields = element.sequence();
            return new Mapping(fields.next().oidOfAnySize(), fields.next().oidOfAnySize());
        }

        RegoValue toJson() {
            return RegoObject.builder()
                    .put("IssuerDomainPolicy", issuerPolicy.text())
                    .put("SubjectDomainPolicy", subjectPolicy.text())
                    .build();
        }
    }

    static Policies read(Function<String, Optional<Der>> extensions) {
        DerReader constraints = extensions.apply(CONSTRAINTS).map(Der::sequence).orElse(DerReader.of(new byte[0]));
        return new Policies(
                extensions.apply(ASSERTED).map(Policies::readAsserted),
                extensions
                        .apply(MAPPINGS)
                        .map(list -> list.sequence().remaining(Mapping::read))
                        .orElse(List.of()),
                constraints.nextIf(Der.PRIMITIVE_CONTEXT).map(Der::contentAsLong),
                constraints.nextIf(Der.PRIMITIVE_CONTEXT + 1).map(Der::contentAsLong),
                extensions.apply(INHIBIT_ANY).map(Der::longValue));
    }

    private static List<Oid> readAsserted(Der list) {
        List<Oid> policies =
                list.sequence().remaining(policy -> policy.sequence().next().oidOfAnySize());
        if (policies.stream().map(Oid::text).distinct().count() < policies.size()) {
            throw BuiltinException.failed("a certificate policy is given twice");
        }
        return policies;
    }

    List<Oid> identifiers() {
        return asserted.orElse(List.of());
    }

    void describe(RegoObject.Builder json) {
        List<Oid> small = identifiers().stream().filter(Oid::hasSmallArcs).toList();
        json.put("Policies", GoJson.slice(identifiers(), policy -> RegoString.of(policy.text())))
                .put("PolicyIdentifiers", asserted.isPresent() ? GoJson.array(small, GoJson::arcs) : RegoNull.NULL)
                .put("PolicyMappings", GoJson.slice(mappings, Mapping::toJson));
        describe("RequireExplicitPolicy", requireExplicit, json);
        describe("InhibitPolicyMapping", inhibitMapping, json);
        describe("InhibitAnyPolicy", inhibitAny, json);
    }

    private static void describe(String field, Optional<Long> count, RegoObject.Builder json) {
        json.put(field, count.orElse(0L)).put(field + "Zero", count.equals(Optional.of(0L)));
    }
}
