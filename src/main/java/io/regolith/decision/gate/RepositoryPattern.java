package io.regolith.decision.gate;

import java.util.Locale;

/**
 * Matches the name of a Git repository. A star crosses slashes, so that {@code acme/*} takes in acme's subgroups. Letter
 * case is ignored, as Git hosts ignore it: Gitea names a repository as the pusher's URL spells it.
 */
public final class RepositoryPattern {
    private RepositoryPattern() {}

    public static boolean matches(String pattern, String name) {
        return matchesExactly(pattern.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
    }

    private static boolean matchesExactly(String pattern, String name) {
        String[] pieces = pattern.split("\\*", -1);
        if (pieces.length == 1) {
            return pattern.equals(name);
        }
        if (!name.startsWith(pieces[0])) {
            return false;
        }
        int position = pieces[0].length();
        for (int index = 1; index < pieces.length - 1; index++) {
            int found = name.indexOf(pieces[index], position);
            if (found < 0) {
                return false;
            }
            position = found + pieces[index].length();
        }
        return name.substring(position).endsWith(pieces[pieces.length - 1]);
    }
}
