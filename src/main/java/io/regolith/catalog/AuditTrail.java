package io.regolith.catalog;

import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Who changed what. The database refuses to alter or remove an event. */
@Singleton
public final class AuditTrail {
    private final EntityManager database;

    AuditTrail(EntityManager database) {
        this.database = database;
    }

    /**
     * A stored event.
     *
     * @param details a JSON object
     */
    public record Entry(long id, Instant time, String actor, String action, String subject, String details) {}

    /** Which entries to find. What is null does not narrow the search. */
    public record Search(
            @Nullable String subject,
            @Nullable String actor,
            AuditEvent.@Nullable Action action,
            @Nullable Set<String> repositories,
            long beforeId) {}

    /** Must be called in the transaction of the change, so that neither can commit without the other. */
    public void record(AuditEvent event) {
        record(List.of(event));
    }

    /** One statement, since a release can have thousands of events and holds up all other writers. */
    void record(List<AuditEvent> events) {
        database.createNativeQuery(
                        "INSERT INTO audit_event (actor, action, subject, details) SELECT * FROM unnest(?1, ?2, ?3, ?4)")
                .setParameter(1, column(events, event -> event.actor().name()))
                .setParameter(2, column(events, event -> event.action().stored()))
                .setParameter(3, column(events, AuditEvent::subject))
                .setParameter(4, column(events, AuditTrail::detailsAsJson))
                .executeUpdate();
    }

    /** Newest first. Blocks. */
    public List<Entry> find(Search search, int limit) {
        Map<String, Object> conditions = new LinkedHashMap<>();
        conditions.put("id < ?", search.beforeId());
        Optional.ofNullable(search.repositories())
                .ifPresent(
                        names -> conditions.put("split_part(subject, '/', 1) = ANY (?)", names.toArray(String[]::new)));
        Optional.ofNullable(search.subject())
                .ifPresent(subject -> conditions.put("subject = ?", RevisionRow.storable(subject)));
        Optional.ofNullable(search.actor())
                .ifPresent(actor -> conditions.put("actor = ?", RevisionRow.storable(actor)));
        Optional.ofNullable(search.action()).ifPresent(action -> conditions.put("action = ?", action.stored()));
        String sql =
                "SELECT id, time, actor, action, subject, details FROM audit_event WHERE %s ORDER BY id DESC LIMIT %d"
                        .formatted(String.join(" AND ", conditions.keySet()), limit);
        List<?> rows = Transactions.call(() -> {
            var query = database.createNativeQuery(sql);
            int position = 1;
            for (Object value : conditions.values()) {
                query.setParameter(position++, value);
            }
            return query.getResultList();
        });
        return rows.stream().map(Object[].class::cast).map(AuditTrail::entry).toList();
    }

    private static Entry entry(Object[] row) {
        return new Entry(
                (Long) row[0], (Instant) row[1], (String) row[2], (String) row[3], (String) row[4], (String) row[5]);
    }

    private static String[] column(List<AuditEvent> events, Function<AuditEvent, String> part) {
        return events.stream().map(part).map(RevisionRow::storable).toArray(String[]::new);
    }

    private static String detailsAsJson(AuditEvent event) {
        RegoObject.Builder details = RegoObject.builder();
        event.details().forEach(details::put);
        return JsonWriter.PLAIN.toText(details.build());
    }
}
