package io.regolith.bundle;

import io.regolith.builtin.keys.Pem;
import io.regolith.catalog.PolicyId;
import io.regolith.settings.Format;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The operator's word that the keys in one place may sign for a repository.
 *
 * @param repository a name, or {@code *} for all
 */
record TrustEntry(String repository, Place place) {
    private static final String ANY = "*";
    private static final Pattern URL = Pattern.compile("(?i)https?://.*");

    /** Where keys are. It is read for each import, so that they can be rotated without a restart. */
    sealed interface Place {}

    record InFile(Path path) implements Place {
        /** Refuses a file without a usable key, as a {@link Format} does. */
        static InFile checked(Path path) {
            try {
                KeyText.read(path);
                return new InFile(path);
            } catch (KeyText.UnusableException unusable) {
                throw new IllegalArgumentException("names " + path + ", which " + unusable.getMessage());
            }
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }

    record AtUrl(URI url) implements Place {
        /** The rest of the URL can hold a secret. */
        @Override
        public String toString() {
            return "the key URL at " + url.getRawAuthority().replaceFirst(".*@", "");
        }
    }

    /** Reads a list such as {@code shop=/keys/shop.pem,*=https://keys.example.com/jwks.json}. */
    static List<TrustEntry> parseAll(String text) {
        return Arrays.stream(text.split(",", -1))
                .filter(entry -> !entry.isBlank())
                .map(TrustEntry::parse)
                .toList();
    }

    static String repository(String text) {
        if (!text.equals(ANY) && (text.contains(ANY) || !PolicyId.isValidPart(text))) {
            throw new IllegalArgumentException("must name each repository in full, or all of them as *");
        }
        return text;
    }

    boolean covers(PolicyId policy) {
        return repository.equals(ANY) || repository.equals(policy.repository());
    }

    private static TrustEntry parse(String entry) {
        String[] sides = entry.split("=", 2);
        if (sides.length < 2 || sides[1].isBlank()) {
            throw Format.mustBe("a comma list of repository=FILE and repository=URL, where the repository can be *");
        }
        String place = sides[1].strip();
        return new TrustEntry(
                repository(sides[0].strip()),
                URL.matcher(place).matches() ? new AtUrl(Format.URL.parse(place)) : InFile.checked(file(place)));
    }

    /** The path goes into messages, where a key that was pasted in its place must not. */
    private static Path file(String text) {
        if (text.startsWith("{") || text.contains(Pem.BEGIN) || text.contains("://")) {
            throw new IllegalArgumentException("must give each key as a file's path, or as an http or https URL");
        }
        return Format.PATH.parse(text);
    }
}
