package io.regolith.settings;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.time.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

/** Durations in the syntax that operators know from Go programs: {@code 500ms}, {@code 1.5s}, {@code 1h30m}. */
public final class GoDuration {
    private GoDuration() {}

    /** As Go prints a duration of a second or more: {@code 1h0m0s}, {@code 1m30s}, {@code 1.5s}. */
    public static String format(Duration duration) {
        BigDecimal seconds =
                BigDecimal.valueOf(duration.toNanosPart(), 9).add(BigDecimal.valueOf(duration.toSecondsPart()));
        return (duration.toHours() > 0 ? duration.toHours() + "h" : "")
                + (duration.toMinutes() > 0 ? duration.toMinutesPart() + "m" : "")
                + seconds.stripTrailingZeros().toPlainString() + "s";
    }

    /** Empty unless the text is a duration with a unit and no sign, whose nanoseconds fit a {@code long}. */
    public static Optional<Duration> parse(String text) {
        if (text.startsWith("+") || text.startsWith("-") || text.equals("0")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Duration.ofNanos(Durations.parseGoNanos(text)));
        } catch (BuiltinException _) {
            return Optional.empty();
        }
    }
}
