package io.regolith.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A database that someone else runs, named by a libpq or JDBC URL. */
record OutsideDatabase(String jdbcUrl, String user, String password) implements Database {
    private static final String HOST = "(?:\\[[0-9a-f:.]+]|[\\w.-]+)(?::\\d{1,5})?";

    // Not java.net.URI, which takes neither several hosts nor an underscore in one, and quotes its input when it fails.
    // An @ past the host means that a / or ? in the password cut it short, and the rest must not reach the JDBC URL.
    private static final Pattern URL = Pattern.compile(
            "(?<scheme>postgres|postgresql|jdbc:postgresql)://"
                    + "(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
                    + "(?<hosts>" + HOST + "(?:," + HOST + ")*)"
                    + "(?:/(?<name>[^/?@]*))?"
                    + "(?:\\?(?<options>(?:[\\w.]+=[^&]*+&?)*))?",
            Pattern.CASE_INSENSITIVE);

    /** The driver would silently ignore these under their libpq names. */
    private static final Map<String, String> DRIVER_OPTION_NAMES = Map.of(
            "application_name", "ApplicationName",
            "channel_binding", "channelBinding",
            "connect_timeout", "connectTimeout");

    static OutsideDatabase parse(String text) {
        Matcher url = URL.matcher(text.strip());
        if (!url.matches()) {
            throw new DatabaseException("REGOLITH_DATABASE_URL must have the form"
                    + " postgres://user:password@host:port/database?option=value or jdbc:postgresql://host:port/database;"
                    + " percent-encode any / ? or % in the user name and the password");
        }
        // A plus sign is a space to the JDBC driver and itself to libpq.
        UnaryOperator<String> decoder =
                url.group("scheme").contains(":") ? OutsideDatabase::decodeForm : OutsideDatabase::decode;

        Map<String, String> options = options(part(url, "options"), decoder);
        String user = firstOf(options.remove("user"), decode(part(url, "user")));
        String password = firstOf(options.remove("password"), decode(part(url, "password")));
        String name = encode(decoder.apply(part(url, "name")));
        return new OutsideDatabase(
                "jdbc:postgresql://" + url.group("hosts") + "/" + name + query(options),
                user.isEmpty() ? System.getProperty("user.name") : user,
                password);
    }

    private static Map<String, String> options(String query, UnaryOperator<String> decoder) {
        Map<String, String> options = new LinkedHashMap<>();
        for (String option : query.split("&", -1)) {
            if (!option.isEmpty()) {
                String[] pair = option.split("=", 2);
                options.put(DRIVER_OPTION_NAMES.getOrDefault(pair[0], pair[0]), decoder.apply(pair[1]));
            }
        }
        return options;
    }

    private static String query(Map<String, String> options) {
        if (options.isEmpty()) {
            return "";
        }
        return options.entrySet().stream()
                .map(option -> option.getKey() + "=" + encode(option.getValue()))
                .collect(joining("&", "?", ""));
    }

    private static String part(Matcher url, String name) {
        return firstOf(url.group(name), "");
    }

    private static String firstOf(@Nullable String preferred, String otherwise) {
        return Objects.requireNonNullElse(preferred, otherwise);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    private static String decode(String text) {
        return decodeForm(text.replace("+", "%2B"));
    }

    private static String decodeForm(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException quotesThePassword) {
            throw new DatabaseException(
                    "REGOLITH_DATABASE_URL has a % that two hex digits do not follow; write a percent sign as %25");
        }
    }

    @Override
    public void close() {}

    @Override
    public String toString() {
        return jdbcUrl;
    }
}
