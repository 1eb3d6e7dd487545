package io.regolith.bundle;

import java.time.Duration;
import java.util.regex.Pattern;

/**
 * A bundle to download and import at intervals.
 *
 * @param url can hold a user and a password, so only the {@link #shownUrl} is for answers
 * @param authorization the value of the header, or empty. It is never shown
 */
public record AutoImport(String url, Duration interval, String authorization) {
    public static final Duration MIN_INTERVAL = Duration.ofSeconds(1);

    private static final Pattern USER = Pattern.compile("(?i)^(https?://)[^/?#]*@");

    public String shownUrl() {
        return withoutUser(url);
    }

    static String withoutUser(String url) {
        return USER.matcher(url).replaceFirst("$1");
    }

    /** For the log, which does without the query too: it can hold a token. */
    @Override
    public String toString() {
        return shownUrl().replaceFirst("[?#].*", "");
    }
}
