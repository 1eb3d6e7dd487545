package io.regolith.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How the text of a setting becomes its value. */
@FunctionalInterface
public interface Format<T> {
    Format<String> TEXT = text -> text;

    /** Go's spellings, in any letter case. */
    Format<Boolean> BOOLEAN = text -> switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "t", "1" -> true;
        case "false", "f", "0" -> false;
        default -> throw mustBe("true or false");
    };

    Format<URI> URL = Format::url;

    /** An address to which paths are added. The value has no final slash. */
    Format<URI> BASE_URL = text -> {
        if (text.contains("?") || text.contains("#")) {
            throw mustBe("a URL without a query or a fragment");
        }
        return url(text.replaceFirst("/+$", ""));
    };

    Format<Path> PATH = text -> Path.of(text).toAbsolutePath().normalize();

    Format<ByteSize> SIZE = ByteSize::parse;

    Format<Duration> DURATION = text -> GoDuration.parse(text)
            .filter(duration -> duration.toMillis() > 0)
            .orElseThrow(() -> mustBe("a duration of 1ms or more, with a unit, such as 500ms, 30s or 1h30m"));

    /**
     * Reads text that is stripped and not empty.
     *
     * @throws IllegalArgumentException with a message that follows the setting's name, as from {@link #mustBe}
     */
    T parse(String text);

    static Format<Integer> integer(int min, int max) {
        return text -> {
            if (!text.matches("-?\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
                throw mustBe("a whole number from " + min + " to " + max);
            }
            return Integer.valueOf(text);
        };
    }

    /** Entries between commas. Blank ones are skipped. */
    static <T> Format<List<T>> listOf(Format<T> entry) {
        return text -> Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .map(entry::parse)
                .toList();
    }

    /** One of an enum's constants, in any letter case. */
    static <E extends Enum<E>> Format<E> oneOf(Class<E> type) {
        List<E> choices = Arrays.asList(type.getEnumConstants());
        return text -> choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> mustBe("one of " + choices.toString().toLowerCase(Locale.ROOT)));
    }

    private static URI url(String text) {
        IllegalArgumentException invalid = mustBe("an http or https URL, such as http://host:8080");
        try {
            var url = new URI(text);
            boolean web = "http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme());
            if (!web || url.getRawAuthority() == null) {
                throw invalid;
            }
            return url;
        } catch (URISyntaxException _) {
            throw invalid;
        }
    }

    static IllegalArgumentException mustBe(String expectation) {
        return new IllegalArgumentException("must be " + expectation);
    }
}
