package io.regolith.door.git;

import static java.util.Objects.requireNonNull;

import io.regolith.catalog.Content;
import io.regolith.catalog.Transactions;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Remembers who created each ref, for the access lists' subject {@code creator}. */
@Singleton
final class RefCreators {
    private static final String REMEMBER = """
            INSERT INTO git_ref_creator (ref_digest, creator) SELECT unnest(?1), ?2
            ON CONFLICT (ref_digest) DO UPDATE SET creator = excluded.creator""";

    private final EntityManager database;

    RefCreators(EntityManager database) {
        this.database = database;
    }

    /** The creators of the existing refs that a push changes, by ref. */
    Map<String, String> of(GitOperation push) {
        Map<String, String> refs = new HashMap<>();
        Stream.concat(push.refsThat("update").stream(), push.refsThat("delete").stream())
                .forEach(ref -> refs.put(digest(push, ref), ref));
        if (refs.isEmpty()) {
            return Map.of();
        }
        List<?> rows = Transactions.call(() -> database.createNativeQuery(
                        "SELECT ref_digest, creator FROM git_ref_creator WHERE ref_digest = ANY (?1)")
                .setParameter(1, refs.keySet().toArray(String[]::new))
                .getResultList());
        return rows.stream()
                .map(Object[].class::cast)
                .collect(Collectors.toMap(row -> requireNonNull(refs.get((String) row[0])), row -> (String) row[1]));
    }

    /** Takes note of a push that an access list has allowed, and whose pusher is therefore known. */
    void accept(GitOperation push) {
        String[] created = digests(push, "create");
        String[] deleted = digests(push, "delete");
        if (created.length + deleted.length == 0) {
            return;
        }
        Transactions.run(() -> {
            database.createNativeQuery("DELETE FROM git_ref_creator WHERE ref_digest = ANY (?1)")
                    .setParameter(1, deleted)
                    .executeUpdate();
            database.createNativeQuery(REMEMBER)
                    .setParameter(1, created)
                    .setParameter(2, Bound.subjects(push.identity()).getFirst())
                    .executeUpdate();
        });
    }

    /** Sorted, so that two pushes lock their rows in one order. */
    private static String[] digests(GitOperation push, String operation) {
        return push.refsThat(operation).stream()
                .map(ref -> digest(push, ref))
                .distinct()
                .sorted()
                .toArray(String[]::new);
    }

    private static String digest(GitOperation push, String ref) {
        return Content.of(push.repository().toLowerCase(Locale.ROOT) + "\0" + ref)
                .digest();
    }
}
