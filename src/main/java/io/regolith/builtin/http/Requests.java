package io.regolith.builtin.http;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.encoding.Url;
import io.regolith.builtin.http.Network.Request;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoText;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Turns the options of {@code http.send} into a request. */
final class Requests {
    private Requests() {}

    static Request from(Options options, HttpConfig config) {
        String method = method(options);
        String url = url(options);
        Map<String, String> headers = headers(options);
        Tls tls = new TlsOptions(options, new LocalSecrets(config)).read(headers.getOrDefault("Host", ""));
        return new Request(method, url, headers, body(options), options.numericFlag("enable_redirect"), tls);
    }

    /** The request with more headers, whose names must be in canonical case. */
    static Request withHeaders(Request request, Map<String, String> more) {
        Map<String, String> headers = new TreeMap<>(request.headers());
        headers.putAll(more);
        return new Request(
                request.method(), request.url(), headers, request.body(), request.followRedirects(), request.tls());
    }

    private static String method(Options options) {
        String method = options.text("method").toUpperCase(Locale.ROOT);
        if (!method.isEmpty() && !HttpSyntax.isToken(method)) {
            throw BuiltinException.failed("invalid method " + RegoText.quote(method));
        }
        return method.isEmpty() ? "GET" : method;
    }

    private static String url(Options options) {
        String url = options.text("url");
        if (Url.parse(url).scheme().equals("unix")) {
            throw new EvaluationException(ErrorCode.REFUSED, "a policy may not use Unix sockets");
        }
        return url;
    }

    private static byte[] body(Options options) {
        if (options.find("raw_body").isPresent()) {
            return Utf8.encode(options.text("raw_body"));
        }
        return options.find("body").map(JsonWriter.HTML_SAFE::toBytes).orElse(new byte[0]);
    }

    private static Map<String, String> headers(Options options) {
        if (!(options.find("headers").orElse(RegoObject.EMPTY) instanceof RegoObject given)) {
            throw Options.invalid("headers", "an object");
        }
        Map<String, String> headers = new TreeMap<>();
        JsonWriter.withStringKeys(given).forEach((name, value) -> headers.put(canonical(text(name)), text(value)));
        headers.remove("Host", "");
        return headers;
    }

    private static String text(RegoValue value) {
        if (value instanceof RegoString string) {
            return string.value();
        }
        throw Options.invalid("headers", "an object of strings");
    }

    /** As Go spells a header's name: {@code x-API-key} becomes {@code X-Api-Key}. */
    private static String canonical(String name) {
        if (!HttpSyntax.isToken(name)) {
            return name;
        }
        char[] letters = name.toLowerCase(Locale.ROOT).toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (i == 0 || letters[i - 1] == '-') {
                letters[i] = Character.toUpperCase(letters[i]);
            }
        }
        return new String(letters);
    }
}
