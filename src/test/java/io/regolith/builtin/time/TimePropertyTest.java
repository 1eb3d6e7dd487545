package io.regolith.builtin.time;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;

import io.regolith.testing.Differential;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Layouts, calendars and durations agree with OPA's. */
class TimePropertyTest {
    /** Zones whose rules have not changed lately, so the age of the database that {@code opa} finds does not matter. */
    private static final String[] ZONES = {
        "",
        "UTC",
        "America/New_York",
        "Europe/Dublin",
        "Europe/Berlin",
        "Asia/Kathmandu",
        "Australia/Lord_Howe",
        "Pacific/Apia",
        "Etc/GMT+5"
    };

    private static final String[] TOKENS =
            "January Jan Monday Mon MST 2006 06 15 01 1 02 _2 2 002 __2 03 3 04 4 05 5 PM pm -070000 -07:00:00 -0700 -07:00 -07 Z070000 Z07:00:00 Z0700 Z07:00 Z07 .000 ,0 .999 ,999999999999 .0000000000"
                    .split(" ");

    @Test
    void formatting() {
        Differential.check(
                150,
                random -> "time.format([%d, %s, %s])".formatted(nanos(random), zone(random), literal(layout(random))));
    }

    @Test
    void parsingWhatWasFormattedAndThenDamaged() {
        Differential.check(300, random -> {
            String layout = literal(
                    random.nextInt(4) == 0
                            ? pick(random, "RFC3339", "RFC850", "UnixDate", "RFC822Z")
                            : "2006 " + layout(random));
            String text = "time.format([%d, %s, %s])".formatted(nanos(random), zone(random), layout);
            if (random.nextBoolean()) {
                String found = pick(random, "0", "1", "2", " ", "+", "T", ":", "a", "M");
                String put = pick(random, "", "  ", "9", "6", "-", "+0", "A", "GMT", "1.5", "Z");
                text = "replace(%s, %s, %s)".formatted(text, literal(found), literal(put));
            }
            return "time.parse_ns(%s, %s)".formatted(layout, text);
        });
    }

    @Test
    void calendars() {
        Differential.check(150, random -> {
            String time = "untyped([%d, %s])".formatted(nanos(random), zone(random));
            return switch (random.nextInt(3)) {
                case 0 -> "time.%s(%s)".formatted(pick(random, "date", "clock", "weekday"), time);
                case 1 -> "time.diff(%s, %d)".formatted(time, nanos(random));
                default ->
                    "time.add_date(%s, %d, %d, %d)"
                            .formatted(
                                    time, random.nextInt(-50, 50), random.nextInt(-30, 30), random.nextInt(-500, 500));
            };
        });
    }

    @Test
    void durations() {
        Differential.check(150, random -> {
            var text = new StringBuilder(pick(random, "", "", "-", "+"));
            for (int segments = random.nextInt(1, 4); segments > 0; segments--) {
                text.append(pick(random, "", "0", "1", "007", "250", Integer.toString(random.nextInt(3_000_000))))
                        .append(pick(
                                random, "", "", ".", ".1", "." + random.nextInt(100_000), ".33333333333333333333333"))
                        .append(pick(random, "ns", "us", "µs", "μs", "ms", "s", "m", "h", "d", "w", "y", ""));
            }
            return "time.parse_duration_ns(%s)".formatted(literal(text.toString()));
        });
    }

    private static long nanos(Random random) {
        long recent = random.nextLong(2_000_000_000_000_000_000L);
        return pick(
                random, random.nextLong(), recent, recent - recent % 1_000_000, recent - recent % 1_800_000_000_000L);
    }

    private static String zone(Random random) {
        return literal(pick(random, ZONES));
    }

    private static String layout(Random random) {
        return Stream.generate(() -> pick(random, TOKENS) + pick(random, "", " ", " ", "  ", ":", "-", "_", ".", "x"))
                .limit(random.nextInt(1, 6))
                .collect(Collectors.joining());
    }
}
