package io.regolith.door.xfsc;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.util.List;
import java.util.Optional;

/** The settings of the evaluation and validation routes. */
public final class XfscSettings {
    /** Off by default, because it lets one caller's input lock a policy for everyone. */
    static final Setting<Boolean> LOCK_ON_VALIDATION_FAILURE = Setting.of(
                    "REGOLITH_LOCK_ON_VALIDATION_FAILURE", Format.BOOLEAN, "false")
            .alias("POLICY_LOCK_ON_VALIDATION_FAILURE");

    /** An evaluation id is a key of the cache, so this keeps callers from overwriting entries that policies read. */
    static final Setting<Optional<Pattern>> EVALUATION_ID_PATTERN =
            Setting.optional("REGOLITH_EVALUATION_ID_PATTERN", XfscSettings::pattern);

    public static final List<Setting<?>> ALL = List.of(LOCK_ON_VALIDATION_FAILURE, EVALUATION_ID_PATTERN);

    private XfscSettings() {}

    private static Pattern pattern(String text) {
        try {
            return Pattern.compile(text);
        } catch (PatternSyntaxException malformed) {
            throw Format.mustBe("a regular expression, but has this fault: " + malformed.getDescription());
        }
    }
}
