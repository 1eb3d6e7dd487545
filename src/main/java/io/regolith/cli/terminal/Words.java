package io.regolith.cli.terminal;

import java.time.Duration;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Numbers as they read in a sentence. */
public final class Words {
    private Words() {}

    public static String number(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Such as "1 policy" and "5,000 decisions". */
    public static String count(long count, String noun) {
        return number(count) + " " + (count == 1 ? noun : noun.replaceFirst("y$", "ie") + "s");
    }

    /** Such as "2 accepted, 1 rejected". */
    public static String tally(Stream<String> words) {
        return words
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(word -> word.getValue() + " " + word.getKey())
                .collect(Collectors.joining(", "));
    }

    public static String shortened(String text, int maxLength) {
        return text.codePointCount(0, text.length()) <= maxLength
                ? text
                : text.substring(0, text.offsetByCodePoints(0, maxLength)) + "...";
    }

    public static String duration(Duration duration) {
        long micros = duration.toNanos() / 1000;
        return micros < 1000 ? micros + " µs" : String.format(Locale.ROOT, "%,.1f ms", micros / 1000.0);
    }
}
