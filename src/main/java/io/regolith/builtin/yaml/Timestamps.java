package io.regolith.builtin.yaml;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognizes the timestamps that OPA's YAML library does. They are read as strings unless tagged, but are quoted. */
final class Timestamps {
    private static final Pattern TIMESTAMP = Pattern.compile("""
            (?<year>\\d{4}) - (?<month>\\d\\d?) - (?<day>\\d\\d?)
            (?: (?: (?<zoned>[Tt]) | \\x20++ )
                (?<hour>\\d\\d?) : (?<minute>\\d\\d?) : (?<second>\\d\\d?) (?: [.,] (?<fraction>\\d{1,9}+) \\d*+ )?
                (?<zone> Z | (?<sign>[-+]) (?<zoneHour>[01]\\d|2[0-4]) : (?<zoneMinute>[0-5]\\d|60) )?
            )?""", Pattern.COMMENTS);

    private Timestamps() {}

    static boolean matches(String text) {
        return normalize(text).isPresent();
    }

    /** The timestamp in the form of RFC 3339, if the text is one. */
    static Optional<String> normalize(String text) {
        if (!text.startsWith("-", "2006".length())) {
            return Optional.empty();
        }
        Matcher parts = TIMESTAMP.matcher(text);
        if (!parts.matches() || (parts.group("zoned") == null) != (parts.group("zone") == null)) {
            return Optional.empty();
        }
        String nanos = (Objects.toString(parts.group("fraction"), "") + "000000000").substring(0, 9);
        try {
            var time = LocalDateTime.of(
                    number(parts, "year"),
                    number(parts, "month"),
                    number(parts, "day"),
                    number(parts, "hour"),
                    number(parts, "minute"),
                    number(parts, "second"),
                    Integer.parseInt(nanos));
            return Optional.of(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time) + zone(parts));
        } catch (DateTimeException _) {
            return Optional.empty();
        }
    }

    private static String zone(Matcher parts) {
        int minutes = 60 * number(parts, "zoneHour") + number(parts, "zoneMinute");
        return minutes == 0 ? "Z" : "%s%02d:%02d".formatted(parts.group("sign"), minutes / 60, minutes % 60);
    }

    private static int number(Matcher parts, String name) {
        return Integer.parseInt(Objects.toString(parts.group(name), "0"));
    }
}
