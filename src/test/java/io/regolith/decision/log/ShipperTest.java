package io.regolith.decision.log;

import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.decision.log.LogSettings.WhenFull;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens at the bounds of the spill. {@link DecisionLogRecoveryIT} has the real database. */
class ShipperTest {
    private static final int BATCH_BYTES = 1000;

    @TempDir
    Path home;

    private final Set<Integer> stored = ConcurrentHashMap.newKeySet();
    private final Tally tally = new Tally();
    private volatile boolean down = true;
    private Spill spill;
    private Shipper shipper;

    @AfterEach
    void stop() throws InterruptedException {
        shipper.stop(Duration.ZERO);
    }

    @Test
    void aFullSpillDropsAndCounts() throws InterruptedException {
        start(WhenFull.DROP);
        ship(10);
        eventually(() -> assertThat(tally.dropped()).isEqualTo(7));
        assertThat(spill.bytes()).isLessThanOrEqualTo(3500);

        catchUp();
        assertThat(stored).hasSize(3);
    }

    @Test
    void aFullSpillCanAskForRefusalsInstead() throws InterruptedException {
        start(WhenFull.REFUSE);
        ship(5);
        eventually(() -> assertThat(shipper.isFull()).isTrue());

        catchUp();
        assertThat(stored).hasSize(5);
        assertThat(shipper.isFull()).isFalse();
    }

    @Test
    void aTornFileLosesOnlyItsLastBatch() throws IOException {
        try (var earlier = new Spill(folder())) {
            for (int number = 0; number < 3; number++) {
                earlier.append(batch(number));
            }
            try (FileChannel file =
                    FileChannel.open(earlier.oldest().orElseThrow().file(), StandardOpenOption.WRITE)) {
                file.truncate(file.size() - 1);
            }
        }
        start(WhenFull.DROP);

        catchUp();
        assertThat(stored).containsExactlyInAnyOrder(0, 1);
        assertThat(folder()).isEmptyDirectory();
    }

    @Test
    void anUnusableDiskDoesNotKeepRecordsFromTheDatabase() throws IOException, InterruptedException {
        Files.createFile(folder());
        start(WhenFull.REFUSE);
        ship(1);
        eventually(() -> assertThat(shipper.isFull()).isTrue());

        catchUp();
        assertThat(stored).containsExactly(0);
        eventually(() -> assertThat(shipper.isFull()).isFalse());
    }

    private void start(WhenFull whenFull) {
        Store store = new Store() {
            @Override
            public Result store(Batch batch) {
                if (down) {
                    return Result.UNAVAILABLE;
                }
                stored.add((int) batch.rows()[0]);
                return Result.STORED;
            }

            @Override
            public void close() {}
        };
        spill = new Spill(folder());
        shipper = new Shipper(store, spill, tally, 3500, whenFull);
        shipper.start();
    }

    private void ship(int batches) throws InterruptedException {
        for (int number = 0; number < batches; number++) {
            tally.accept(1);
            shipper.ship(batch(number));
        }
    }

    private void catchUp() {
        down = false;
        eventually(() -> assertThat(List.of(tally.backlog(), spill.bytes())).containsOnly(0L));
    }

    private Path folder() {
        return home.resolve("decisions");
    }

    private static Batch batch(int number) {
        byte[] rows = new byte[BATCH_BYTES];
        rows[0] = (byte) number;
        return new Batch(1, rows);
    }
}
