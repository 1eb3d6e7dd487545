package io.regolith.settings;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds variables that look like settings and are none. Passing over one would leave a default in force unnoticed. */
public final class Spelling {
    /** For variables that only happen to begin as settings do. */
    public static final Setting<List<String>> IGNORED =
            Setting.of("REGOLITH_IGNORED_VARIABLES", Format.listOf(Format.TEXT), "");

    private static final String PREFIX = "REGOLITH_";

    /** Low enough to lead from DB_URL to DATABASE_URL. */
    private static final double LEAST_LIKENESS = 0.6;

    private Spelling() {}

    /**
     * Checks the names of all variables that are set. The values are never repeated, since they may be secrets.
     *
     * @param known the names of all settings
     * @param referredTo other variables that have a use
     * @throws SettingException that names each unknown variable, and the setting that was probably meant
     */
    public static void check(Settings settings, List<String> known, Collection<String> referredTo) {
        Set<String> ignored = Set.copyOf(settings.get(IGNORED));
        String faults = settings.names().stream()
                .filter(name -> name.startsWith(PREFIX) || isInWrongCase(name, known))
                .filter(name -> !known.contains(name) && !referredTo.contains(name) && !ignored.contains(name))
                .filter(name -> !ServiceLinks.isLink(name))
                .map(name -> name + " is not a setting; " + advice(name, known))
                .collect(joining(" "));
        if (!faults.isEmpty()) {
            throw new SettingException(faults + " If a variable has another use, list it in " + IGNORED);
        }
    }

    private static boolean isInWrongCase(String name, List<String> known) {
        String upper = name.toUpperCase(Locale.ROOT);
        return upper.startsWith(PREFIX) && known.contains(upper);
    }

    /** The known word that someone probably meant, whatever the letter case. */
    public static Optional<String> nearest(String word, List<String> known) {
        String given = stem(word);
        return known.stream()
                .filter(candidate -> given.length() <= 3 * candidate.length())
                .max(comparingDouble(candidate -> likeness(given, stem(candidate))))
                .filter(candidate -> likeness(given, stem(candidate)) >= LEAST_LIKENESS);
    }

    private static String advice(String name, List<String> known) {
        return nearest(name, known)
                .map(setting -> "did you mean " + setting + "?")
                .orElse("docs/settings.md lists them all.");
    }

    private static String stem(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return upper.startsWith(PREFIX) ? upper.substring(PREFIX.length()) : upper;
    }

    /** The share of both texts that their longest common subsequence covers, which is kind to abbreviations. */
    private static double likeness(String left, String right) {
        int[][] common = new int[left.length() + 1][right.length() + 1];
        for (int i = 0; i < left.length(); i++) {
            for (int j = 0; j < right.length(); j++) {
                common[i + 1][j + 1] = left.charAt(i) == right.charAt(j)
                        ? common[i][j] + 1
                        : Math.max(common[i][j + 1], common[i + 1][j]);
            }
        }
        return 2.0 * common[left.length()][right.length()] / (left.length() + right.length());
    }
}
