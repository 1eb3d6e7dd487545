package io.regolith.builtin.crypto;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.encoding.JsonText;
import io.regolith.builtin.encoding.Url;
import io.regolith.builtin.http.Options;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** {@code providers.aws.sign_req}, which adds AWS's signature headers to a request for {@code http.send}. */
public final class Aws {
    private static final Set<String> UNSIGNED_HEADERS = Set.of("authorization", "user-agent", "x-amzn-trace-id");
    private static final Set<String> SERVICES_GIVEN_BODY_HASH = Set.of("s3", "glacier");

    private Aws() {}

    public static List<Builtin> all() {
        return List.of(Builtin.of("providers.aws.sign_req", 3, Aws::signRequest));
    }

    private static RegoValue signRequest(Call call) {
        RegoObject request = call.object(1);
        RegoObject config = call.object(2);
        var signature = new AwsSignature(
                required(config, "aws_access_key", 2),
                required(config, "aws_secret_access_key", 2),
                required(config, "aws_region", 2),
                required(config, "aws_service", 2),
                Instant.EPOCH.plusNanos(call.integer(3)));
        requireKnownOptions(request);
        Map<String, String> given = givenHeaders(request);
        String method = required(request, "method", 1);
        Url url = Url.parse(required(request, "url", 1));
        String bodyHash = isBodyUnsigned(config) ? "UNSIGNED-PAYLOAD" : AwsSignature.hash(body(request, call.budget()));
        Map<String, String> added = addedHeaders(signature, url, bodyHash, textOf(config.get("aws_session_token")));

        RegoObject.Builder headers = RegoObject.builder();
        given.forEach(headers::put);
        added.forEach(headers::put);
        headers.put("Authorization", signature.authorization(method, url, signedHeaders(given, added), bodyHash));
        return request.toBuilder().put("headers", headers.build()).build();
    }

    private static void requireKnownOptions(RegoObject request) {
        for (RegoValue name : request.keys()) {
            if (!Options.isKnown(name)) {
                throw BuiltinException.operand(1, "has the unknown option " + name);
            }
        }
    }

    private static Map<String, String> givenHeaders(RegoObject request) {
        if (!(Objects.requireNonNullElse(request.get("headers"), RegoObject.EMPTY) instanceof RegoObject headers)) {
            throw BuiltinException.operand(1, "must have an object as its \"headers\"");
        }
        Map<String, String> given = new LinkedHashMap<>();
        headers.forEach((name, value) -> given.put(textOf(name), textOf(value)));
        return given;
    }

    private static Map<String, String> addedHeaders(
            AwsSignature signature, Url url, String bodyHash, String sessionToken) {
        Map<String, String> added = new HashMap<>(Map.of("host", url.host(), "x-amz-date", signature.timestamp()));
        if (SERVICES_GIVEN_BODY_HASH.contains(signature.service())) {
            added.put("x-amz-content-sha256", bodyHash);
        }
        if (!sessionToken.isEmpty()) {
            added.put("x-amz-security-token", sessionToken);
        }
        return added;
    }

    /** Where both have a header, the given one is signed, although the added one may replace it in the result. */
    private static NavigableMap<String, String> signedHeaders(Map<String, String> given, Map<String, String> added) {
        NavigableMap<String, String> signed = new TreeMap<>(Utf8::compare);
        signed.putAll(added);
        given.forEach((name, value) -> signed.put(name.toLowerCase(Locale.ROOT), value));
        UNSIGNED_HEADERS.forEach(signed::remove);
        return signed;
    }

    private static boolean isBodyUnsigned(RegoObject config) {
        return switch (config.get("disable_payload_signing")) {
            case null -> false;
            case RegoBoolean disabled -> disabled.value();
            default -> throw BuiltinException.operand(2, "must have a boolean as its \"disable_payload_signing\"");
        };
    }

    private static String body(RegoObject request, Budget budget) {
        RegoValue raw = request.get("raw_body");
        RegoValue body = request.get("body");
        return raw != null || body == null ? textOf(raw) : JsonText.marshal(body, budget);
    }

    private static String required(RegoObject operand, String key, int position) {
        if (operand.get(key) instanceof RegoString text) {
            return text.value();
        }
        throw BuiltinException.operand(position, "must have a string as its \"" + key + "\"");
    }

    /** OPA takes anything but a string as the empty string. */
    private static String textOf(@Nullable RegoValue value) {
        return value instanceof RegoString text ? text.value() : "";
    }
}
