package io.regolith.catalog;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes text from policies, files and requests fit for a log line, where it must not pose as a line of its own. */
public final class LogText {
    private static final int MAX_LENGTH = 2000;
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    private LogText() {}

    public static String of(@Nullable Object value) {
        String text = String.valueOf(value);
        String bounded = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
        return CONTROLS.matcher(bounded).replaceAll(" ");
    }
}
