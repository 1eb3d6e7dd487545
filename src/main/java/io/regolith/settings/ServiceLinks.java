package io.regolith.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The variables that Kubernetes gives a pod for each service in its namespace. For one named {@code regolith} or {@code
 * regolith-db} they look like settings, and {@code REGOLITH_PORT=tcp://10.0.0.1:8081} even has a setting's name.
 */
final class ServiceLinks {
    private static final Pattern NAME =
            Pattern.compile(".+_(SERVICE_HOST|SERVICE_PORT(_.+)?|PORT_\\d+_(TCP|UDP|SCTP)(_ADDR|_PORT|_PROTO)?)");
    private static final Pattern PORT_NAME = Pattern.compile("(.+)_PORT");
    private static final Pattern PORT_VALUE = Pattern.compile("(tcp|udp|sctp)://.+");

    private ServiceLinks() {}

    /** Whether it is one of those that no setting could be mistaken for. */
    static boolean isLink(String name) {
        return NAME.matcher(name).matches();
    }

    /** Drops each {@code X_PORT} that Kubernetes set, which it does along with {@code X_SERVICE_HOST}. */
    static Map<String, String> withoutPorts(Map<String, String> variables) {
        Map<String, String> kept = new HashMap<>(variables);
        kept.entrySet().removeIf(variable -> {
            Matcher port = PORT_NAME.matcher(variable.getKey());
            return port.matches()
                    && PORT_VALUE.matcher(variable.getValue()).matches()
                    && variables.containsKey(port.group(1) + "_SERVICE_HOST");
        });
        return Map.copyOf(kept);
    }
}
