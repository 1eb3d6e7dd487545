package io.regolith.extension;

import io.regolith.builtin.Call;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Principal;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which keys the policies of each repository may use. A repository that is listed gets the listed keys. Any other gets
 * all of them, as in XFSC, except for its policies that came in a bundle: they get none.
 *
 * @param variable the setting that holds the list
 * @param patterns by repository: a key, or the beginning of keys followed by {@code *}
 */
record Grants(String variable, Map<String, List<String>> patterns) {
    private static final String IMPORTED = "import:";

    /** A setting such as {@code shop=carts/*,shop=rates,guests=}. */
    static Setting<Grants> setting(String variable) {
        return Setting.of(variable, text -> parse(variable, text), "");
    }

    /** Ends the evaluation unless its policy may use this key. */
    void require(Call call, String key) {
        if (call.evaluation().principal().filter(asker -> permits(asker, key)).isEmpty()) {
            throw new EvaluationException(ErrorCode.REFUSED, variable + " does not let this policy use this key");
        }
    }

    boolean permits(Principal asker, String key) {
        List<String> listed = patterns.get(asker.repository());
        if (listed == null) {
            return !asker.owner().startsWith(IMPORTED);
        }
        return listed.stream().anyMatch(pattern -> matches(pattern, key));
    }

    private static boolean matches(String pattern, String key) {
        return pattern.endsWith("*") ? key.startsWith(pattern.substring(0, pattern.length() - 1)) : key.equals(pattern);
    }

    private static Grants parse(String variable, String text) {
        Map<String, List<String>> patterns = new HashMap<>();
        for (String entry : text.split(",", -1)) {
            if (entry.isBlank()) {
                continue;
            }
            // A star anywhere else would match nothing, and so leave open what the operator meant to limit.
            if (!entry.strip().matches("[^=*]+=[^*]*\\*?")) {
                throw Format.mustBe("a comma list of repository=key, where only a key's last character may be *");
            }
            String[] sides = entry.split("=", 2);
            patterns.computeIfAbsent(sides[0].strip(), _ -> new ArrayList<>()).add(sides[1].strip());
        }
        return new Grants(variable, Map.copyOf(patterns));
    }
}
