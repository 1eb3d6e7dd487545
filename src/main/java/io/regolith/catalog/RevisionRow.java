package io.regolith.catalog;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Opa;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** A row of {@code revision}. Its files and Wasm are in the {@link ContentStore}. */
@Entity
@Table(name = "revision")
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
class RevisionRow extends PanacheEntity {
    @Column(name = "policy_id")
    long policyId;

    String hash;

    @JdbcTypeCode(SqlTypes.JSON)
    Map<String, String> files;

    @Enumerated(EnumType.STRING)
    Revision.State state;

    @JdbcTypeCode(SqlTypes.JSON)
    List<Diagnostic> diagnostics;

    @Column(name = "wasm_digest")
    @Nullable
    String wasmDigest;

    @Column(name = "opa_version")
    String opaVersion;

    String toolchain;

    /** Who brought the files last, and so owns the policy while they are active. */
    String source;

    @Column(name = "commit_id")
    @Nullable
    String commit;

    @Nullable
    String author;

    @Column(name = "commit_message")
    @Nullable
    String message;

    @Column(name = "received_at")
    Instant receivedAt;

    @Column(name = "was_active")
    boolean wasActive;

    @Column(name = "hold_reason")
    @Nullable
    String holdReason;

    @Column(name = "held_lock")
    @Enumerated(EnumType.STRING)
    Terms.@Nullable Lock heldLock;

    /** A row that still has to {@link #receive} its candidate. */
    static RevisionRow of(PolicyRow policy, PolicyFiles files) {
        var row = new RevisionRow();
        row.policyId = policy.id;
        row.hash = files.revision().hash();
        row.files = new TreeMap<>();
        files.byPath().forEach((path, content) -> row.files.put(path, content.digest()));
        return row;
    }

    static List<RevisionRow> newestFirst(PolicyRow policy) {
        return list("policyId = ?1 order by receivedAt desc, id desc", policy.id);
    }

    static Optional<RevisionRow> named(PolicyRow policy, RevisionId id) {
        return find("policyId = ?1 and hash = ?2", policy.id, id.hash()).singleResultOptional();
    }

    static List<RevisionRow> withHashes(String repository, Collection<String> hashes) {
        return list(
                "hash in ?1 and policyId in (select p.id from PolicyRow p where p.repository = ?2)",
                hashes,
                repository);
    }

    /** Records how the files arrived and were judged. Files that come back, as after a revert, reuse their row. */
    void receive(Candidate candidate, Origin origin, String judgedBy) {
        source = origin.source();
        commit = origin.commit();
        author = origin.author() == null ? null : storable(origin.author());
        message = origin.message() == null ? null : storable(origin.message());
        receivedAt = Instant.now();
        opaVersion = Opa.VERSION;
        toolchain = judgedBy;
        switch (candidate) {
            case Candidate.Accepted accepted -> {
                state = Revision.State.HELD; // Until the policy activates it.
                wasmDigest = accepted.wasmDigest();
                diagnostics = List.of();
            }
            case Candidate.Rejected rejected -> {
                state = Revision.State.REJECTED;
                wasmDigest = null;
                diagnostics = rejected.diagnostics().stream()
                        .map(RevisionRow::storable)
                        .toList();
            }
        }
    }

    /** Keeps what the delivery would have done to the policy, for an approval to do. */
    void hold(String reason, Terms terms) {
        state = Revision.State.HELD;
        holdReason = reason;

        heldLock = terms.lock();
    }

    void endHold(Revision.State next) {
        state = next;
        holdReason = null;
        forgoUnlocking();
    }

    /** A request to unlock lapses, while one to lock stays with the files until they are activated. */
    void forgoUnlocking() {
        if (heldLock == Terms.Lock.CLEAR) {
            heldLock = null;
        }
    }

    RevisionId revisionId() {
        return new RevisionId(hash);
    }

    Revision describe() {
        return new Revision(
                revisionId(),
                state,
                files.keySet().stream().sorted().toList(),
                new Origin(source, commit, author, message),
                receivedAt,
                List.copyOf(diagnostics),
                holdReason,
                opaVersion,
                toolchain);
    }

    private static Diagnostic storable(Diagnostic diagnostic) {
        return new Diagnostic(diagnostic.code(), storable(diagnostic.message()), diagnostic.location());
    }

    /** PostgreSQL refuses a zero character, and one that a message quotes would fail the whole release. */
    static String storable(String text) {
        return text.replace('\0', '\uFFFD');
    }
}
