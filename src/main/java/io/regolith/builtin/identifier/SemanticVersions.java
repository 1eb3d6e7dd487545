package io.regolith.builtin.identifier;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code semver.*}: Semantic Versioning 2.0.0, with an optional {@code v} in front. */
public final class SemanticVersions {
    /** Every repetition is possessive, so matching takes linear time and no stack. */
    private static final Pattern VERSION = Pattern.compile(
            """
            v? (?<major> %1$s ) \\. (?<minor> %1$s ) \\. (?<patch> %1$s )
            (?: - (?<preRelease> %2$s (?: \\. %2$s )*+ ) )?
            (?: \\+ %3$s (?: \\. %3$s )*+ )?
            """.formatted("(?: 0 | [1-9]\\d*+ )", "(?! 0\\d++ (?![A-Za-z-]) ) [0-9A-Za-z-]++", "[0-9A-Za-z-]++"),
            Pattern.COMMENTS);

    private SemanticVersions() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("semver.is_valid", 1, SemanticVersions::isValid),
                Builtin.of("semver.compare", 2, SemanticVersions::compare));
    }

    private static RegoValue isValid(Call call) {
        return RegoBoolean.of(call.value(1) instanceof RegoString text
                && Version.parse(text.value()).isPresent());
    }

    private static RegoValue compare(Call call) {
        Optional<Version> left = Version.parse(call.string(1));
        Optional<Version> right = Version.parse(call.string(2));
        if (left.isEmpty() || right.isEmpty()) {
            throw BuiltinException.failed("operand " + (left.isEmpty() ? 1 : 2) + " is not a valid SemVer");
        }
        return RegoNumber.of(Integer.signum(Version.PRECEDENCE.compare(left.get(), right.get())));
    }

    private record Version(
            long major, long minor, long patch, @Nullable String preRelease) {
        static final Comparator<Version> PRECEDENCE = Comparator.comparingLong(Version::major)
                .thenComparingLong(Version::minor)
                .thenComparingLong(Version::patch)
                .thenComparing(Version::preRelease, Comparator.nullsLast(Version::comparePreReleases));

        static Optional<Version> parse(String text) {
            Matcher parts = VERSION.matcher(text);
            if (!parts.matches()) {
                return Optional.empty();
            }
            try {
                return Optional.of(new Version(
                        Long.parseLong(parts.group("major")),
                        Long.parseLong(parts.group("minor")),
                        Long.parseLong(parts.group("patch")),
                        parts.group("preRelease")));
            } catch (NumberFormatException _) {
                return Optional.empty();
            }
        }

        private static int comparePreReleases(String left, String right) {
            var lefts = new StringTokenizer(left, ".");
            var rights = new StringTokenizer(right, ".");
            while (lefts.hasMoreTokens() && rights.hasMoreTokens()) {
                int order = compareIdentifiers(lefts.nextToken(), rights.nextToken());
                if (order != 0) {
                    return order;
                }
            }
            return Boolean.compare(lefts.hasMoreTokens(), rights.hasMoreTokens());
        }

        private static int compareIdentifiers(String left, String right) {
            boolean leftNumeric = left.chars().allMatch(Character::isDigit);
            boolean rightNumeric = right.chars().allMatch(Character::isDigit);
            if (leftNumeric != rightNumeric) {
                return leftNumeric ? -1 : 1;
            }
            return leftNumeric ? Long.compare(clamped(left), clamped(right)) : left.compareTo(right);
        }

        /** To OPA, all numbers beyond a {@code long} are equal. */
        private static long clamped(String digits) {
            try {
                return Long.parseLong(digits);
            } catch (NumberFormatException _) {
                return Long.MAX_VALUE;
            }
        }
    }
}
