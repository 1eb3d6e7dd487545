package io.regolith.server;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import java.util.List;
import java.util.stream.Stream;

/** The variables of XFSC's policy service that no setting has as an alias. None is ignored in silence. */
final class XfscEnvironment {
    private static final List<Obsolete> OBSOLETE = List.of(
            new Obsolete(
                    "policies are kept in PostgreSQL; see " + ServerSettings.DATABASE_URL,
                    "MONGO_ADDR",
                    "MONGO_USER",
                    "MONGO_PASS",
                    "MONGO_DBNAME",
                    "MONGO_COLLECTION",
                    "MONGO_AUTH_MECHANISM"),
            new Obsolete("a decision is bounded by REGOLITH_EVAL_TIMEOUT", "HTTP_WRITE_TIMEOUT"),
            new Obsolete("run a tunnel as a program of its own", "USE_NGROK", "NGROK_TOKEN", "NGROK_STATIC_DOMAIN"));

    private XfscEnvironment() {}

    private record Obsolete(String reason, List<String> variables) {
        Obsolete(String reason, String... variables) {
            this(reason, List.of(variables));
        }
    }

    /** Lines for the log. They name variables and never their values. */
    static List<String> notices(Settings settings) {
        Stream<String> obsolete = OBSOLETE.stream().mapMulti((group, lines) -> {
            List<String> set = group.variables().stream()
                    .filter(name -> isSet(settings, name))
                    .toList();
            if (!set.isEmpty()) {
                lines.accept("Ignoring " + String.join(", ", set) + ": " + group.reason());
            }
        });
        boolean expectsAllInterfaces = isSet(settings, "HTTP_PORT")
                && !isSet(settings, "HTTP_HOST")
                && !isSet(settings, ServerSettings.HOST.name());
        String loopback = "Listening on 127.0.0.1 only; set HTTP_HOST=0.0.0.0 for all interfaces, as in XFSC";
        return Stream.concat(obsolete, expectsAllInterfaces ? Stream.of(loopback) : Stream.empty())
                .toList();
    }

    private static boolean isSet(Settings settings, String variable) {
        return settings.get(Setting.optional(variable, Format.TEXT)).isPresent();
    }
}
