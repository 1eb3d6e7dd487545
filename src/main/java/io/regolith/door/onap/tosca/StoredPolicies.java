package io.regolith.door.onap.tosca;

import io.regolith.builtin.Limits;
import io.regolith.catalog.Transactions;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Policy API's store. Every method blocks, and throws what {@link Transactions} throws if the database fails. */
@Singleton
public final class StoredPolicies {
    private static final JsonReader JSON = new JsonReader(Limits.MAX_DEPTH);

    private final EntityManager database;

    StoredPolicies(EntityManager database) {
        this.database = database;
    }

    /** Stores all or none. A version never changes, so other content under a known one is a {@link Problem}. */
    public void add(List<ToscaPolicy> policies) {
        // In one order, so that two requests cannot wait for each other's rows.
        Transactions.run(() ->
                policies.stream().sorted(Comparator.comparing(ToscaPolicy::ref)).forEach(this::add));
    }

    public List<ToscaPolicy> all() {
        return select("SELECT document FROM onap_policy");
    }

    /** The latest is last. */
    public List<ToscaPolicy> versionsOf(String name) {
        return PolicyRef.isName(name) ? select("SELECT document FROM onap_policy WHERE name = ?1", name) : List.of();
    }

    /** The latest of those that {@linkplain PolicyRef#hasVersion have the version}. */
    public Optional<ToscaPolicy> latest(String name, @Nullable String version) {
        return versionsOf(name).reversed().stream()
                .filter(policy -> policy.ref().hasVersion(version))
                .findFirst();
    }

    public void remove(PolicyRef policy) {
        Transactions.run(
                () -> query("DELETE FROM onap_policy WHERE name = ?1 AND version = ?2", policy.name(), policy.version())
                        .executeUpdate());
    }

    private void add(ToscaPolicy policy) {
        PolicyRef ref = policy.ref();
        int acceptable = query("""
                INSERT INTO onap_policy AS stored VALUES (?1, ?2, ?3)
                ON CONFLICT (name, version) DO UPDATE SET document = stored.document WHERE stored.document = ?3
                """, ref.name(), ref.version(), JsonWriter.PLAIN.toText(policy.document()))
                .executeUpdate();
        if (acceptable == 0) {
            throw new Problem(
                    406,
                    "version_exists",
                    "the policy %s does not equal existing entity; give it a new version".formatted(ref));
        }
    }

    private List<ToscaPolicy> select(String sql, String... parameters) {
        List<?> documents = Transactions.call(() -> query(sql, parameters).getResultList());
        return documents.stream()
                .map(document -> parse((String) document))
                .sorted(Comparator.comparing(ToscaPolicy::ref))
                .toList();
    }

    private Query query(String sql, String... parameters) {
        Query query = database.createNativeQuery(sql);
        for (int index = 0; index < parameters.length; index++) {
            query.setParameter(index + 1, parameters[index]);
        }
        return query;
    }

    private static ToscaPolicy parse(String document) {
        try {
            return ToscaPolicy.of(Members.of(JSON.read(document), "a stored policy"));
        } catch (JsonException damaged) {
            throw new IllegalStateException("a stored policy is not JSON", damaged);
        }
    }
}
