package io.regolith.door.onap.deploy;

import io.regolith.builtin.Limits;
import io.regolith.catalog.DataEdit;
import io.regolith.catalog.Executable;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.WrittenData;
import io.regolith.http.Problem;
import io.regolith.release.Keeper;
import io.regolith.settings.ByteSize;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;

/** Patches the data of the deployed policies. It is the live data of their one policy, so nothing is compiled. */
@Singleton
public final class DynamicData {
    private static final ByteSize MAX_WEIGHT = new ByteSize(256L << 20);

    private final Keeper keeper;
    private final WrittenData written;

    DynamicData(Keeper keeper, WrittenData written) {
        this.keeper = keeper;
        this.written = written;
    }

    /**
     * Makes all of the edits or none, and blocks until this replica serves them. It takes turns with deployments, which
     * copy the data into their revision and would lose a patch that came while they compile.
     *
     * @throws DataEdit.InapplicableException if an edit has no place
     */
    public void patch(Function<Deployed, List<DataEdit>> planner) {
        keeper.betweenEdits(Deployed.REPOSITORY, snapshot -> {
            List<DataEdit> edits = planner.apply(Deployed.in(snapshot));
            return written.write(Deployed.POLICY, _ -> edits, DynamicData::check);
        });
    }

    private static void check(ServedPolicy policy, RegoObject after) {
        if (!(policy.body() instanceof Executable before)) {
            throw new Problem(503, "unavailable", "the policies cannot be loaded; try again");
        }
        if (after.depth() > Limits.DEFAULT.depth()) {
            throw Problem.invalid("the data would nest deeper than %d levels".formatted(Limits.DEFAULT.depth()));
        }
        if (after.weight() > Math.max(MAX_WEIGHT.bytes(), before.data().weight())) {
            throw Problem.invalid("the data would take more than %s of memory".formatted(MAX_WEIGHT));
        }
        before.program().checkData(after).stream().findFirst().ifPresent(collision -> {
            throw Problem.invalid(collision.message());
        });
    }
}
