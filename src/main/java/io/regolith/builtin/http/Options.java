package io.regolith.builtin.http;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.time.Durations;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The operand of {@code http.send}. Each option is read with the leniency that OPA happens to give it. */
public record Options(RegoObject object) {
    private static final RegoSet REQUIRED = names("method url");
    private static final RegoSet KNOWN = names("""
            method url body raw_body headers enable_redirect timeout raise_error max_retry_attempts
            force_json_decode force_yaml_decode
            cache caching_mode cache_ignored_headers force_cache force_cache_duration_seconds
            tls_use_system_certs tls_insecure_skip_verify tls_server_name
            tls_ca_cert tls_ca_cert_file tls_ca_cert_env_variable
            tls_client_cert tls_client_cert_file tls_client_cert_env_variable
            tls_client_key tls_client_key_file tls_client_key_env_variable""");

    public static boolean isKnown(RegoValue name) {
        return KNOWN.contains(name);
    }

    void requireKnownNames() {
        List<RegoValue> unknown =
                object.keys().stream().filter(name -> !isKnown(name)).toList();
        if (!unknown.isEmpty()) {
            throw BuiltinException.operand(1, "invalid request parameters(s): " + RegoSet.copyOf(unknown));
        }
        List<RegoValue> missing = REQUIRED.values().stream()
                .filter(name -> object.get(name) == null)
                .toList();
        if (!missing.isEmpty()) {
            throw BuiltinException.operand(1, "missing required request parameters(s): " + RegoSet.copyOf(missing));
        }
    }

    Optional<RegoValue> find(String name) {
        return Optional.ofNullable(object.get(name));
    }

    /** Empty if absent. OPA strips double quotes from both ends, even those of {@code raw_body}. */
    String text(String name) {
        return switch (object.get(name)) {
            case null -> "";
            case RegoString string -> withoutQuotes(string.value());
            default -> throw BuiltinException.failed('"' + name + "\" must be a string");
        };
    }

    boolean flag(String name, boolean absent) {
        return switch (object.get(name)) {
            case null -> absent;
            case RegoBoolean flag -> flag.value();
            default -> throw invalid(name, "true or false");
        };
    }

    /** A flag that may also be written as 0 or 1. */
    boolean numericFlag(String name) {
        if (object.get(name) instanceof RegoNumber number && number.text().matches("[01]")) {
            return number.longValue() == 1;
        }
        return flag(name, false);
    }

    long retries() {
        return switch (object.get("max_retry_attempts")) {
            case null -> 0;
            case RegoNumber number
            when number.asInteger().orElse(-1) >= 0 -> number.asInteger().orElseThrow();
            default -> throw invalid("max_retry_attempts", "a whole number that is not negative");
        };
    }

    /** How long a response counts as fresh whatever its headers say; not positive if its headers decide. */
    Duration forcedFreshness() {
        if (!flag("force_cache", false)) {
            return Duration.ZERO;
        }
        if (object.get("force_cache_duration_seconds") instanceof RegoNumber seconds
                && seconds.isLong()
                && seconds.longValue() == (int) seconds.longValue()) {
            return Duration.ofSeconds(seconds.longValue());
        }
        throw invalid("force_cache_duration_seconds", "a whole number when \"force_cache\" is set");
    }

    /** Not positive if only the decision's deadline applies. */
    Duration timeout(Duration absent) {
        return switch (object.get("timeout")) {
            case null -> absent;
            case RegoNumber nanos ->
                Duration.ofNanos(nanos.asInteger().orElseThrow(() -> invalid("timeout", "whole nanoseconds")));
            case RegoString text -> Duration.ofNanos(nanos(text.value()));
            case RegoValue other ->
                throw BuiltinException.operand(
                        1,
                        "'timeout' must be one of {string, number} but got "
                                + other.kind().typeName());
        };
    }

    static BuiltinException invalid(String name, String expected) {
        return BuiltinException.failed('"' + name + "\" must be " + expected);
    }

    private static long nanos(String text) {
        try {
            return text.matches("[+-]?[0-9]+") ? Long.parseLong(text) : Durations.parseGoNanos(text);
        } catch (NumberFormatException | BuiltinException _) {
            throw invalid("timeout", "nanoseconds or a duration such as \"1.5s\"");
        }
    }

    private static String withoutQuotes(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && text.charAt(start) == '"') {
            start++;
        }
        while (end > start && text.charAt(end - 1) == '"') {
            end--;
        }
        return text.substring(start, end);
    }

    private static RegoSet names(String list) {
        return RegoSet.copyOf(Stream.of(list.split("\\s+")).map(RegoString::of).toList());
    }
}
