package io.regolith.builtin.http;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.encoding.JsonSyntax;
import io.regolith.builtin.encoding.JsonText;
import io.regolith.builtin.encoding.Url;
import io.regolith.builtin.http.Network.Response;
import io.regolith.builtin.yaml.Yaml;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoText;
import io.regolith.value.RegoValue;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What {@code http.send} gives a policy: a response, or with {@code raise_error: false} a failure. */
final class Results {
    private static final String TOKEN = "[\\w!#$%&'*+.^`|~-]";

    /** Go takes a type with a malformed parameter for no type at all. */
    private static final Pattern JSON_TYPE = Pattern.compile(
            "(?i)application/(?:T*\\+)?json(?:\\s*+;\\s*+T++\\s*+=\\s*+(?:T++|\"(?:[^\"\\\\]++|\\\\.)*+\"))*+\\s*+;?"
                    .replace("T", TOKEN));

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private Results() {}

    static RegoObject of(Response response, Options options, Budget budget) {
        budget.require(response.body().length);
        RegoString raw = RegoString.ofBytes(response.body());
        RegoObject.Builder headers = RegoObject.builder();
        response.headers().forEach((name, values) -> headers.put(name, RegoArray.ofStrings(values)));
        if (response.header("pragma").equals("no-cache") && !response.headers().containsKey("cache-control")) {
            // Go adds it for the sake of HTTP/1.0 servers.
            headers.put("cache-control", RegoArray.of(RegoString.of("no-cache")));
        }
        return RegoObject.builder()
                .put("status", response.status() + " " + response.reason())
                .put("status_code", response.status())
                .put("headers", headers.build())
                .put("raw_body", raw)
                .put("body", decoded(raw.value(), response.header("content-type"), options, budget))
                .build();
    }

    static boolean isCacheable(RegoObject result) {
        return result.get("status_code") instanceof RegoNumber status
                && Freshness.isCacheable((int) status.longValue());
    }

    static RegoObject failure(BuiltinException failure) {
        return failure("internal", failure.code().code() + ": " + HttpSend.NAME + ": " + failure.getMessage());
    }

    /** In the form of Go's message, which policies match. */
    static RegoObject failure(NetworkException failure, Options options) {
        String method = options.text("method").isEmpty() ? "GET" : options.text("method");
        String request = method.substring(0, 1).toUpperCase(Locale.ROOT)
                + method.substring(1).toLowerCase(Locale.ROOT)
                + " " + RegoText.quote(withoutPassword(options.text("url")));
        return switch (failure.kind()) {
            case NO_RESPONSE -> failure("network", request + ": " + failure.getMessage());
            case TIMEOUT ->
                failure(
                        "network",
                        request + ": context deadline exceeded (Client.Timeout exceeded while awaiting headers)");
            case INCOMPLETE_BODY -> failure(BuiltinException.failed(String.valueOf(failure.getMessage())));
        };
    }

    private static RegoObject failure(String kind, String message) {
        RegoObject error = RegoObject.builder()
                .put("code", "eval_http_send_" + kind + "_error")
                .put("message", message)
                .build();
        return RegoObject.builder().put("status_code", 0).put("error", error).build();
    }

    private static String withoutPassword(String url) {
        return Url.parse(url).user() == null ? url : url.replaceFirst("(//[^/?#:]*:)[^/?#]*@", "$1***@");
    }

    /** Null for a body that is of another type or does not parse. One that passes a limit ends the decision. */
    private static RegoValue decoded(String body, String type, Options options, Budget budget) {
        if (options.flag("force_json_decode", false) || JSON_TYPE.matcher(type).matches()) {
            return JsonSyntax.leadingValue(body)
                    .map(json -> JsonText.unmarshal(json, budget))
                    .orElse(RegoNull.NULL);
        }
        if (options.flag("force_yaml_decode", false)
                || type.contains("application/yaml")
                || type.contains("application/x-yaml")) {
            String text = body.startsWith(BYTE_ORDER_MARK) ? body.substring(1) : body;
            return jsonOrYaml(text, budget).orElse(RegoNull.NULL);
        }
        return RegoNull.NULL;
    }

    /** JSON is YAML too, but only the JSON reader keeps a number as it was written. */
    private static Optional<RegoValue> jsonOrYaml(String text, Budget budget) {
        if (JsonSyntax.isValid(text)) {
            return Optional.of(JsonText.unmarshal(text, budget));
        }
        try {
            return Optional.of(Yaml.unmarshal(text, budget));
        } catch (BuiltinException malformed) {
            return Optional.empty();
        }
    }
}
