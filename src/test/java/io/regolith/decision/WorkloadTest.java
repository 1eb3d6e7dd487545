package io.regolith.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.catalog.PolicyId;
import io.regolith.settings.Settings;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WorkloadTest {
    private static final PolicyId ONE = new PolicyId("r", "g", "one", "1");
    private static final PolicyId OTHER = new PolicyId("r", "g", "other", "1");
    private static final Settings SETTINGS = new Settings(Map.of(
            "REGOLITH_REQUEST_MEMORY", "16MiB",
            "REGOLITH_EVAL_MAX_PENDING", "3",
            "REGOLITH_POLICY_MAX_PENDING", "2",
            "REGOLITH_POLICY_MAX_COMPUTING", "1",
            "REGOLITH_POLICY_QUEUE_TIMEOUT", "1ms"));

    private final MemoryPool memory = new MemoryPool(SETTINGS);
    private final Workload workload = new Workload(memory, SETTINGS);

    @Test
    void aPolicyAndTheReplicaEachHaveABound() {
        Admission first = admit(ONE);
        admit(ONE);
        assertThatThrownBy(() -> admit(ONE)).hasMessageContaining("too many decisions of r/g/one/1");

        admit(OTHER);
        assertThatThrownBy(() -> admit(OTHER)).hasMessageContaining("REGOLITH_EVAL_MAX_PENDING");

        first.close();
        assertThat(admit(OTHER).refusal()).isEmpty();
    }

    @Test
    void onlyLongComputationsTakeTurns() {
        Admission holder = admit(ONE);
        Admission second = admit(ONE);
        budget(holder).steps(1_000_000);

        budget(second).steps(10_000);
        budget(admit(OTHER)).steps(1_000_000);
        assertThat(second.refusal()).isEmpty();

        assertThatThrownBy(() -> budget(second).steps(1_000_000)).isInstanceOf(EvaluationException.class);
        assertThat(second.refusal())
                .hasValueSatisfying(refusal -> assertThat(refusal.isConfined()).isTrue());
    }

    @Test
    void waitingForTheOutsideGivesTheTurnUp() {
        Admission waiter = admit(ONE);
        Admission second = admit(ONE);
        budget(waiter).steps(1_000_000);

        waiter.beginsToWait();
        budget(second).steps(1_000_000);

        assertThat(second.refusal()).isEmpty();
    }

    @Test
    void evaluationsShareTheMemoryAndGiveItBack() {
        Admission first = admit(ONE);
        Admission second = admit(OTHER);
        budget(first).retain(6 << 20);

        assertThatThrownBy(() -> budget(second).retain(6 << 20)).hasMessageContaining("other requests hold");
        assertThat(second.refusal()).isPresent();

        first.close();
        second.close();
        assertThat(memory.claim().growTo(14 << 20)).isTrue();
    }

    @Test
    void anEvaluationThatCanNeverFitFailsRatherThanBeingRefused() {
        Admission alone = admit(ONE);

        assertThatThrownBy(() -> budget(alone).retain(16 << 20)).hasMessageContaining("more than all of");
        assertThat(alone.refusal()).isEmpty();
    }

    @Test
    void largeClaimsLeaveRoomForSmallOnes() {
        assertThat(memory.claim().growTo(14 << 20)).isTrue();

        assertThat(memory.claim().growTo(2 << 20)).isFalse();
        assertThat(memory.claim().growTo(1 << 20)).isTrue();
    }

    @Test
    void aPolicyThatKeepsOverrunningGetsFiveTriesASecondOnTheEventLoop() {
        var now = new AtomicLong();
        var overruns = new Overruns(now::get);
        int tries = 0;

        for (int request = 0; request < 10_000; request++) {
            now.addAndGet(Duration.ofMillis(1).toNanos());
            if (overruns.allowsEventLoop(ONE)) {
                overruns.add(ONE);
                tries++;
            }
        }

        assertThat(tries).isEqualTo(8 + 5 * 10);
        assertThat(overruns.allowsEventLoop(OTHER)).isTrue();
    }

    @Test
    void overrunsThatWereNotThePolicysFaultLeaveItOnTheEventLoop() {
        var overruns = new Overruns(() -> 0);

        for (int pause = 0; pause < 100; pause++) {
            overruns.add(ONE);
            overruns.forgive(ONE);
        }

        assertThat(overruns.allowsEventLoop(ONE)).isTrue();
    }

    private Admission admit(PolicyId policy) {
        return workload.admitDecision(policy, null);
    }

    private static Budget budget(Admission admission) {
        return Evaluation.builder(Limits.DEFAULT).supervisor(admission).build().budget();
    }
}
