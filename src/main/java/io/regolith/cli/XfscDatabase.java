package io.regolith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.settings.SettingException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The variables by which XFSC's sync program names its MongoDB. They still serve if they name a PostgreSQL. */
final class XfscDatabase {
    static final String ADDRESS = "DB_ADDR";
    static final String USER = "DB_USER";
    static final String PASSWORD = "DB_PASS";
    static final String NAME = "DB_NAME";

    private static final String OWN_URL = "REGOLITH_DATABASE_URL";
    private static final Pattern POSTGRES = Pattern.compile(
            "(?<server>(?:postgres|postgresql|jdbc:postgresql)://[^/?]+)(?:/(?<name>[^?]+)?)?(?:\\?(?<options>.*))?");

    private XfscDatabase() {}

    /**
     * Sets Regolith's own variable from XFSC's, unless it is set.
     *
     * @return a notice for each variable that has no effect
     * @throws SettingException if the only database named is no PostgreSQL, lest the embedded one be filled instead
     */
    static List<String> translate(Map<String, String> variables) {
        if (value(variables, OWN_URL).isEmpty() && !value(variables, ADDRESS).isEmpty()) {
            variables.put(OWN_URL, url(variables));
            return List.of();
        }
        return Stream.of(ADDRESS, USER, PASSWORD, NAME)
                .filter(name -> !value(variables, name).isEmpty())
                .map(name -> name + " no longer applies; " + OWN_URL + " names the database")
                .toList();
    }

    private static String url(Map<String, String> variables) {
        Matcher address = POSTGRES.matcher(value(variables, ADDRESS));
        if (!address.matches()) {
            throw new SettingException(
                    "%s no longer names a MongoDB: Regolith keeps its policies in PostgreSQL; set %s, or pass --server"
                            .formatted(ADDRESS, OWN_URL));
        }
        List<String> options =
                new ArrayList<>(Stream.ofNullable(address.group("options")).toList());
        Map.of("user", USER, "password", PASSWORD).forEach((option, variable) -> {
            if (!value(variables, variable).isEmpty()) {
                options.add(option + "=" + encode(value(variables, variable)));
            }
        });
        String name = value(variables, NAME).isEmpty() ? "policy" : encode(value(variables, NAME));
        return address.group("server") + "/" + (address.group("name") == null ? name : address.group("name"))
                + (options.isEmpty() ? "" : "?" + String.join("&", options));
    }

    private static String value(Map<String, String> variables, String name) {
        return variables.getOrDefault(name, "").strip();
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
