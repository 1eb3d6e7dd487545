package io.regolith.catalog;

import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the gate found when it last judged each revision, as JSON. Works in the caller's transaction. */
@Singleton
final class Reports {
    private final EntityManager database;

    Reports(EntityManager database) {
        this.database = database;
    }

    void save(Map<Long, RegoObject> byRevisionRow) {
        database.flush();
        database.createNativeQuery("""
                        INSERT INTO release_report (revision_id, json) SELECT * FROM unnest(?1, ?2)
                        ON CONFLICT (revision_id) DO UPDATE SET json = excluded.json
                        """)
                .setParameter(1, byRevisionRow.keySet().toArray(Long[]::new))
                .setParameter(
                        2,
                        byRevisionRow.values().stream()
                                .map(JsonWriter.PLAIN::toText)
                                .toArray(String[]::new))
                .executeUpdate();
    }

    Optional<String> of(RevisionRow revision) {
        List<?> rows = database.createNativeQuery("SELECT json FROM release_report WHERE revision_id = ?1")
                .setParameter(1, revision.id)
                .getResultList();
        return rows.stream().map(String.class::cast).findFirst();
    }
}
