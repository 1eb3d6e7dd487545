package io.regolith.door.onap.kafka;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.regolith.catalog.Actor;
import io.regolith.catalog.Content;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.compile.CompileException;
import io.regolith.door.onap.deploy.Deployed;
import io.regolith.release.Keeper;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The one PDP that all replicas of a database are to ONAP. Reading it needs only the snapshot. */
@Singleton
public final class Pdp {
    /** The type of PDP, and the subgroup of the door's own PAP. */
    public static final String TYPE = "opa";

    /** Until there is a PAP that has to tell this PDP from others. */
    private static final String SOLITARY_NAME = "opa-00000000-0000-0000-0000-000000000000";

    private final LiveSnapshot snapshot;
    private final Keeper keeper;
    private final String group;
    private final boolean joinsPap;
    private final LoadingCache<Content, Membership> parsed =
            Caffeine.newBuilder().weakKeys().build(Membership::parse);

    Pdp(LiveSnapshot snapshot, Keeper keeper, Settings settings) {
        this.snapshot = snapshot;
        this.keeper = keeper;
        this.group = settings.get(KafkaSettings.GROUP);
        this.joinsPap = Broker.of(settings).isPresent();
    }

    public String name() {
        return membership().map(Membership::name).orElse(SOLITARY_NAME);
    }

    public String group() {
        return group;
    }

    /**
     * Whether it decides. Until a real PAP has spoken, a deployment through the door's own counts as the activation, so
     * a broker can be added to a running service, or serve for notifications alone.
     */
    public boolean isActive() {
        return !joinsPap
                || membership()
                        .map(Membership::state)
                        .map(state -> state == Membership.State.ACTIVE)
                        .orElseGet(
                                () -> snapshot.current().find(Deployed.POLICY).isPresent());
    }

    Optional<Membership> membership() {
        return Membership.fileIn(snapshot.current()).map(parsed::get);
    }

    /** Blocks until this replica shows the change. */
    void change(Actor actor, UnaryOperator<Membership> change) {
        try {
            keeper.edit(Deployed.REPOSITORY, actor, draft -> {
                Membership before =
                        Membership.fileIn(draft.before()).map(parsed::get).orElseGet(Membership::unassigned);
                draft.put(Membership.POLICY, change.apply(before).toFiles());
                return true;
            });
        } catch (CompileException impossible) {
            throw new IllegalStateException("the membership holds no Rego", impossible);
        }
    }
}
