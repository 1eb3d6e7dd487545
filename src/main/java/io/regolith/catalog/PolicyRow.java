package io.regolith.catalog;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A row of {@code policy}. Only a transaction that has {@linkplain ChangeCounter#raise raised the counter} writes it. */
@Entity
@Table(name = "policy")
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
class PolicyRow extends PanacheEntity {
    static final String WITH_REVISIONS =
            "from PolicyRow p left join fetch p.active left join fetch p.offered left join fetch p.held ";

    String repository;

    @Column(name = "group_name")
    String groupName;

    String name;
    String version;
    String owner;
    boolean locked;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "active_revision_id")
    @Nullable
    RevisionRow active;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "offered_revision_id")
    @Nullable
    RevisionRow offered;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "held_revision_id")
    @Nullable
    RevisionRow held;

    @Column(name = "updated_at")
    Instant updatedAt;

    long change;

    @Column(name = "deleted_at")
    @Nullable
    Instant deletedAt;

    boolean retired;

    @Column(name = "data_version")
    long dataVersion;

    @Column(name = "data_origin")
    @Nullable
    String dataOrigin;

    @Column(name = "data_digest")
    @Nullable
    String dataDigest;

    @Column(name = "data_written")
    boolean dataWritten;

    @Column(name = "data_problem")
    @Nullable
    String dataProblem;

    @Column(name = "announced_revision")
    @Nullable
    String announcedRevision;

    @Column(name = "announced_locked")
    boolean announcedLocked;

    @Column(name = "announced_data_version")
    long announcedDataVersion;

    static PolicyRow create(PolicyId id, String owner) {
        var row = new PolicyRow();
        row.repository = id.repository();
        row.groupName = id.group();
        row.name = id.name();
        row.version = id.version();
        row.owner = owner;
        row.updatedAt = Instant.now();
        row.persist();
        return row;
    }

    static Optional<PolicyRow> named(PolicyId id) {
        return find(
                        WITH_REVISIONS
                                + "where p.repository = ?1 and p.groupName = ?2 and p.name = ?3 and p.version = ?4",
                        id.repository(),
                        id.group(),
                        id.name(),
                        id.version())
                .singleResultOptional();
    }

    static List<PolicyRow> inRepository(String repository) {
        return list(WITH_REVISIONS + "where p.repository = ?1", repository);
    }

    static List<PolicyRow> deletedFrom(String repository) {
        return list("repository = ?1 and deletedAt is not null and active is not null", repository);
    }

    /** One statement, so it sees each commit whole or not at all. */
    static List<PolicyRow> changedAfter(long change) {
        return list(WITH_REVISIONS + "where p.change > ?1", change);
    }

    PolicyId policyId() {
        return new PolicyId(repository, groupName, name, version);
    }

    Standing standing() {
        return new Standing(owner, Objects.requireNonNull(offered).describe(), held == null ? null : held.describe());
    }

    boolean isServed() {
        return active != null && !retired;
    }

    /** The source holds the policy again, but no files from there have been accepted since. */
    boolean awaitsReturn() {
        return retired && deletedAt == null;
    }

    boolean serves(RevisionId revision) {
        return active != null && active.revisionId().equals(revision);
    }

    void activate(RevisionRow revision, long newChange) {
        if (active != null) {
            active.state = Revision.State.SUPERSEDED;
        }
        revision.state = Revision.State.ACTIVE;
        revision.wasActive = true;
        revision.heldLock = null;
        active = revision;
        touch(newChange);
    }

    void passTo(String newOwner, long newChange) {
        owner = newOwner;
        deletedAt = null;
        retired = false;
        touch(newChange);
    }

    /** Replicas load the policy again, since they may have to shadow the revision. */
    void hold(RevisionRow revision, long newChange) {
        held = revision;
        change = newChange;
    }

    /** Does nothing unless a revision is held. */
    void endHold(Revision.State next, long newChange) {
        if (held != null) {
            held.endHold(next);
            held = null;
            change = newChange;
        }
    }

    /** Makes every replica load this policy again. */
    void touch(long newChange) {
        change = newChange;
        updatedAt = Instant.now();
    }
}
