package io.regolith.release;

import io.regolith.catalog.Actor;
import io.regolith.catalog.AdvisoryLocks;
import io.regolith.catalog.Candidate;
import io.regolith.catalog.Catalog;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.Origin;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Snapshot;
import io.regolith.catalog.Terms;
import io.regolith.catalog.Transactions;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.settings.Build;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The one way for a door to change the policies of its reserved repository. Unlike a source's delivery, a change is
 * all or nothing, builds on what is active, even after a rollback, and leaves no trace if it is refused.
 */
@Singleton
public final class Keeper {
    private final AdvisoryLocks locks;
    private final LiveSnapshot snapshot;
    private final Gate gate;
    private final Catalog catalog;

    Keeper(AdvisoryLocks locks, LiveSnapshot snapshot, Gate gate, Catalog catalog) {
        this.locks = locks;
        this.snapshot = snapshot;
        this.gate = gate;
        this.catalog = catalog;
    }

    /**
     * Blocks until this replica serves the change. Changes of one repository take turns, on all replicas together.
     *
     * @param change writes into the draft. If it throws, nothing changes
     * @return what the change returned
     * @throws CompileException if the gate refuses any of the files
     */
    public <T> T edit(String repository, Actor actor, Function<Draft, T> change) throws CompileException {
        if (!PolicyId.isReserved(repository)) {
            throw new IllegalArgumentException(repository + " is not reserved for a door");
        }
        Edited<T> edited = betweenEdits(repository, before -> {
            var draft = new Draft(repository, before);
            T result = change.apply(draft);
            return new Edited<>(result, release(repository, draft, actor));
        });
        if (!edited.faults().isEmpty()) {
            throw new CompileException(edited.faults());
        }
        return edited.result();
    }

    /**
     * Makes {@linkplain ShippedFiles files of this version of Regolith} the active revision, which costs one look at the
     * snapshot if they are. A door that calls this before each use follows an upgrade, and does nothing at the start.
     */
    public void ship(PolicyId id, PolicyFiles files) {
        if (snapshot.current()
                .find(id)
                .filter(active -> active.revision().equals(files.revision()))
                .isPresent()) {
            return;
        }
        try {
            edit(id.repository(), new Actor("Regolith " + Build.VERSION), draft -> {
                draft.put(id, files.byPath());
                return id;
            });
        } catch (CompileException refused) {
            throw new IllegalStateException("the shipped files of " + id + " were refused", refused);
        }
    }

    /** Runs other work, such as a rollback, while no {@link #edit} of the repository runs, and shows it all earlier ones. */
    public <T> T betweenEdits(String repository, Function<Snapshot, T> work) {
        return locks.holding("edit " + repository, () -> {
            snapshot.refresh();
            return work.apply(snapshot.current());
        });
    }

    private record Edited<T>(T result, List<Diagnostic> faults) {}

    private List<Diagnostic> release(String repository, Draft draft, Actor actor) {
        List<Candidate> candidates = new ArrayList<>();
        draft.changes().forEach((id, files) -> candidates.add(gate.admit(id, files)));
        List<Diagnostic> faults =
                candidates.stream().flatMap(Keeper::faults).distinct().toList();
        if (!faults.isEmpty()) {
            return faults;
        }
        var origin = new Origin("door:" + repository, null, actor.name());
        return catalog.publish(repository, origin, Terms.USUAL, actor, candidates, _ -> {
            Transactions.run(draft::runSequels);
            return List.of();
        });
    }

    /** Nobody could approve a held revision before the door has to answer, so a hold is a refusal. */
    private static Stream<Diagnostic> faults(Candidate candidate) {
        return switch (candidate) {
            case Candidate.Rejected rejected -> rejected.diagnostics().stream();
            case Candidate.Accepted accepted ->
                Stream.ofNullable(accepted.holdReason())
                        .map(reason -> new Diagnostic("held_for_approval", reason, Location.UNKNOWN));
        };
    }
}
