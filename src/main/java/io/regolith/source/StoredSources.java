package io.regolith.source;

import io.regolith.catalog.Actor;
import io.regolith.catalog.AdvisoryLocks;
import io.regolith.catalog.AuditEvent;
import io.regolith.catalog.AuditTrail;
import io.regolith.catalog.Transactions;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Fields;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.source.SourceRefusedException.Reason;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The sources that were added through the API, in the database. Every method blocks. */
@Singleton
final class StoredSources {
    private static final ByteSize MAX_DEFINITION = new ByteSize(256 << 10);
    private static final JsonReader JSON = new JsonReader(8);

    private final AdvisoryLocks locks;
    private final AuditTrail audit;
    private final ApiSourceRules rules;
    private final int maxSources;

    StoredSources(AdvisoryLocks locks, AuditTrail audit, Settings settings) {
        this.locks = locks;
        this.audit = audit;
        this.rules = new ApiSourceRules(settings);
        this.maxSources = settings.get(SourceSettings.API_MAX_SOURCES);
    }

    /** A definition that is fit to store. */
    static final class Checked {
        final SourceSpec spec;
        private final String json;

        private Checked(SourceSpec spec, String json) {
            this.spec = spec;
            this.json = json;
        }
    }

    /** Throws a {@link SourceRefusedException} that says what is wrong. */
    Checked check(RegoValue definition) {
        String json = JsonWriter.PLAIN.toText(definition);
        if (json.length() > MAX_DEFINITION.bytes()) {
            throw new SourceRefusedException(
                    Reason.INVALID, "a source's definition can take at most " + MAX_DEFINITION);
        }
        SourceSpec spec = parse(definition);
        rules.objectionTo(spec.address()).ifPresent(objection -> {
            throw new SourceRefusedException(Reason.NOT_ALLOWED, objection);
        });
        return new Checked(spec, json);
    }

    /**
     * Stores a source. Nothing of one that it replaces is kept, so that no stored token can be sent to a new URL.
     *
     * @return whether the source is new
     */
    boolean save(Checked source, boolean mayReplace, Actor actor) {
        String repository = source.spec.repository();
        return locks.holding(
                "stored sources",
                () -> Transactions.call(() -> {
                    Optional<SourceRow> existing = SourceRow.named(repository);
                    if (existing.isPresent() && !mayReplace) {
                        throw new SourceRefusedException(
                                Reason.NAME_TAKEN, "another source is already the repository " + repository);
                    }
                    if (existing.isEmpty() && SourceRow.count() >= maxSources) {
                        throw new SourceRefusedException(
                                Reason.TOO_MANY,
                                "the API can hold %d sources; remove one or raise %s"
                                        .formatted(maxSources, SourceSettings.API_MAX_SOURCES));
                    }
                    SourceRow row = existing.orElseGet(SourceRow::new);
                    row.repository = repository;
                    row.definition = source.json;
                    row.edition = UUID.randomUUID();
                    row.persist();
                    audit.record(AuditEvent.of(actor, AuditEvent.Action.SAVE_SOURCE, repository)
                            .with("address", source.spec.address().toString()));
                    return existing.isEmpty();
                }));
    }

    /** Whether there was such a source. */
    boolean remove(String repository, Actor actor) {
        return Transactions.call(() -> {
            boolean removed = SourceRow.deleteById(repository);
            if (removed) {
                audit.record(AuditEvent.of(actor, AuditEvent.Action.REMOVE_SOURCE, repository));
            }
            return removed;
        });
    }

    List<SourceRow> all() {
        return Transactions.call(SourceRow::all);
    }

    Optional<UUID> editionOf(String repository) {
        return Transactions.call(() -> SourceRow.named(repository).map(row -> row.edition));
    }

    /** Throws {@link SourceRefusedException} for a definition that only a later version of Regolith understands. */
    static SourceSpec specOf(SourceRow row) {
        try {
            return parse(JSON.read(row.definition));
        } catch (JsonException malformed) {
            throw new SourceRefusedException(Reason.INVALID, malformed.problem());
        }
    }

    private static SourceSpec parse(RegoValue definition) {
        try {
            return SourceDefinition.ofApi(Fields.of(definition));
        } catch (SettingException invalid) {
            throw new SourceRefusedException(Reason.INVALID, String.valueOf(invalid.getMessage()));
        }
    }
}
