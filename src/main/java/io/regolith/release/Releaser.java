package io.regolith.release;

import io.regolith.catalog.Candidate;
import io.regolith.catalog.Catalog;
import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.DataConfig;
import io.regolith.catalog.Parallel;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Published;
import io.regolith.catalog.Revision;
import io.regolith.catalog.RevisionId;
import io.regolith.catalog.Standing;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.compile.OpaException;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes files from any source to active revisions: finds what is new, sends it through the gate, and publishes it. */
@Singleton
public final class Releaser {
    private static final Logger LOG = Logger.getLogger(Releaser.class);

    private final Catalog catalog;
    private final Gate gate;
    private final Toolchain toolchain;

    Releaser(Catalog catalog, Gate gate, Toolchain toolchain) {
        this.catalog = catalog;
        this.gate = gate;
        this.toolchain = toolchain;
    }

    /**
     * Activates or holds the delivery's good policies in one transaction; a bad one affects no other. With nothing new, this is
     * one query. Blocks until this replica serves the result. A caller whose deliveries must keep their order holds an
     * {@linkplain io.regolith.catalog.AdvisoryLocks advisory lock} from reading the files until this returns.
     *
     * @return a verdict for each policy, sorted by name
     */
    public List<Verdict> release(Delivery delivery) {
        return release(delivery, Function.identity());
    }

    /** As {@link #release(Delivery)}, with a sequel whose changes to the catalog commit together with the delivery's. */
    public <T> T release(Delivery delivery, Function<List<Verdict>, T> sequel) {
        Map<PolicyId, Standing> standings = catalog.standings(delivery.repository());
        Queue<Verdict> verdicts = new ConcurrentLinkedQueue<>();
        Map<PolicyId, PolicyFiles> fresh = new TreeMap<>();
        delivery.policies()
                .forEach((id, files) -> knownVerdict(id, files.revision(), standings.get(id), delivery)
                        .ifPresentOrElse(verdicts::add, () -> fresh.put(id, files)));

        List<Candidate> candidates = Parallel.map(
                        "Compiling " + delivery.repository(),
                        List.copyOf(fresh.entrySet()),
                        policy -> judge(policy.getKey(), policy.getValue(), verdicts::add))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        return catalog.publish(
                delivery.repository(), delivery.origin(), delivery.terms(), delivery.actor(), candidates, published -> {
                    candidates.forEach(candidate -> verdicts.add(verdict(candidate, published)));
                    return sequel.apply(verdicts.stream()
                            .map(verdict -> withWarnings(verdict, delivery))
                            .sorted(Comparator.comparing(Verdict::policy))
                            .toList());
                });
    }

    /** What the gate would make of files, were they delivered now. Stores nothing, and blocks as a release does. */
    public Candidate rehearse(PolicyId id, PolicyFiles files) {
        return gate.rehearse(id, files);
    }

    private static Verdict withWarnings(Verdict verdict, Delivery delivery) {
        PolicyFiles files = delivery.policies().get(verdict.policy());
        return files != null && DataConfig.of(files) instanceof DataConfig.Unusable(Diagnostic fault)
                ? verdict.withWarning(fault)
                : verdict;
    }

    /** Files on which a tool broke down are turned away but not stored, so their next delivery tries again. */
    private Optional<Candidate> judge(PolicyId id, PolicyFiles files, Consumer<Verdict> unjudged) {
        try {
            return Optional.of(gate.judge(id, files));
        } catch (CatalogUnavailableException outage) {
            throw outage;
        } catch (OpaException failure) {
            unjudged.accept(
                    turnAway(id, files.revision(), "compiler_unavailable", String.valueOf(failure.getMessage())));
        } catch (RuntimeException | VirtualMachineError unexpected) {
            LOG.errorf(unexpected, "Checking %s failed unexpectedly", id);
            unjudged.accept(turnAway(id, files.revision(), "internal_error", "the check failed with " + unexpected));
        }
        return Optional.empty();
    }

    /** The verdict on files that need not, or must not, go through the gate. */
    private Optional<Verdict> knownVerdict(
            PolicyId id, RevisionId revision, @Nullable Standing standing, Delivery delivery) {
        if (standing == null) {
            return Optional.empty();
        }
        if (standing.held() instanceof Revision held
                && held.id().equals(revision)
                && held.origin().source().equals(delivery.origin().source())) {
            return Optional.of(Verdict.held(id, revision, Objects.requireNonNull(held.holdReason())));
        }
        if (!standing.owner().equals(delivery.origin().source())) {
            String message = "the policy belongs to the source " + standing.owner();
            return delivery.terms().takesOver()
                    ? Optional.empty()
                    : Optional.of(turnAway(id, revision, "owned_by_another_source", message));
        }
        Revision offered = standing.offered();
        if (!offered.id().equals(revision)) {
            return Optional.empty();
        }
        if (offered.diagnostics().isEmpty()) {
            return Optional.of(verdictOnSound(id, offered));
        }
        return offered.toolchain().equals(toolchain.fingerprint())
                ? Optional.of(Verdict.rejected(id, revision, offered.diagnostics()))
                : Optional.empty();
    }

    /** The source brings again what passed the gate. What an operator did with it since then stays. */
    private static Verdict verdictOnSound(PolicyId id, Revision offered) {
        return switch (offered.state()) {
            case ACTIVE, HELD -> Verdict.unchanged(id, offered.id());
            case SUPERSEDED ->
                Verdict.unchanged(id, offered.id())
                        .withWarning(new Diagnostic(
                                "not_active",
                                "another revision is active in the place of these files, until they change",
                                Location.UNKNOWN));
            case REJECTED -> turnAway(id, offered.id(), "turned_down", "the revision was held, and then rejected");
        };
    }

    private static Verdict turnAway(PolicyId id, RevisionId revision, String code, String message) {
        return Verdict.rejected(id, revision, List.of(new Diagnostic(code, message, "", 0, 0)));
    }

    private static Verdict verdict(Candidate candidate, Map<PolicyId, Published> published) {
        PolicyId id = candidate.policy();
        RevisionId revision = candidate.files().revision();
        return switch (candidate) {
            case Candidate.Accepted _ ->
                switch (Objects.requireNonNull(published.get(id))) {
                    case Published.Activated() -> Verdict.activated(id, revision);
                    case Published.AlreadyActive() -> Verdict.unchanged(id, revision);
                    case Published.Held(String reason) -> Verdict.held(id, revision, reason);
                };
            case Candidate.Rejected rejected -> Verdict.rejected(id, revision, rejected.diagnostics());
        };
    }
}
