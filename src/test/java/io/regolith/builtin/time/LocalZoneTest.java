package io.regolith.builtin.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An abbreviation means something only in the host's own zone, which the other tests cannot choose. */
class LocalZoneTest {
    @ParameterizedTest
    @CsvSource({
        "2024-01-15 12:00 EST, 2024-01-15T17:00:00Z",
        "2024-07-15 12:00 EDT, 2024-07-15T16:00:00Z",
        "2024-07-15 12:00 EST, 2024-07-15T17:00:00Z",
        "2024-07-15 12:00 CET, 2024-07-15T12:00:00Z"
    })
    void readsAbbreviationsAsAHostInNewYorkDoes(String text, Instant expected) {
        Budget budget = Evaluation.builder(Limits.DEFAULT).build().budget();

        long nanos = TimeReader.read(Layout.of("2006-01-02 15:04 MST"), text, Zone.named("America/New_York"), budget);

        assertThat(Instant.EPOCH.plusNanos(nanos)).isEqualTo(expected);
    }
}
