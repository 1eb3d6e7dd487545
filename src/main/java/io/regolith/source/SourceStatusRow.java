package io.regolith.source;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.regolith.catalog.Deletion;
import io.regolith.source.SourceStatus.Fault;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A row of {@code source_status}. Only the holder of the repository's sync lock writes it. */
@Entity
@Table(name = "source_status")
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
class SourceStatusRow extends PanacheEntityBase {
    /** One broken library can give every policy a hundred. The answer to a sync has them all. */
    private static final int MAX_FAULTS = 200;

    private static final ObjectMapper JSON = new ObjectMapper();

    @Id
    String repository;

    @Column(name = "last_attempt_at")
    Instant lastAttemptAt;

    String faults;

    @Column(name = "last_success_at")
    @Nullable
    Instant lastSuccessAt;

    @Column(name = "git_url")
    @Nullable
    String gitUrl;

    @Column(name = "commit_id")
    @Nullable
    String commit;

    static Optional<SourceStatusRow> of(String repository) {
        return findByIdOptional(repository);
    }

    /** Records an attempt, which counts as failed unless it is told that it {@link #succeeded}. */
    static SourceStatusRow attempted(String repository, List<Fault> faults) {
        SourceStatusRow row = of(repository).orElseGet(SourceStatusRow::new);
        row.repository = repository;
        row.lastAttemptAt = Instant.now();
        try {
            row.faults =
                    JSON.writeValueAsString(faults.stream().limit(MAX_FAULTS).toList());
        } catch (JsonProcessingException impossible) {
            throw new UncheckedIOException(impossible);
        }
        row.persist();
        return row;
    }

    void succeeded(Address address, @Nullable String newCommit) {
        lastSuccessAt = lastAttemptAt;
        gitUrl = address instanceof Address.Git ? address.toString() : null;
        commit = newCommit;
    }

    SourceStatus describe(List<Deletion> deleted) {
        try {
            return new SourceStatus(
                    lastAttemptAt, lastSuccessAt, commit, List.of(JSON.readValue(faults, Fault[].class)), deleted);
        } catch (JsonProcessingException corrupt) {
            throw new UncheckedIOException(corrupt);
        }
    }
}
