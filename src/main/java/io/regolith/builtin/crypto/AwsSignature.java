package io.regolith.builtin.crypto;

import io.regolith.builtin.encoding.Url;
import io.regolith.builtin.keys.Hash;
import io.regolith.value.Utf8;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;

/** AWS Signature Version 4 as OPA makes it: the path, the query and header values are signed just as they are given. */
record AwsSignature(String accessKey, String secretKey, String region, String service, Instant time) {
    private static final String ALGORITHM = "AWS4-HMAC-SHA256";
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("uuuuMMdd", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    static String hash(String text) {
        return HexFormat.of().formatHex(Hash.SHA256.digest(Utf8.encode(text)));
    }

    String timestamp() {
        return TIMESTAMP.format(time);
    }

    /** The {@code Authorization} header for a request with these headers, whose names are in lower case. */
    String authorization(String method, Url url, NavigableMap<String, String> headers, String bodyHash) {
        var headerLines = new StringBuilder();
        headers.forEach((name, value) ->
                headerLines.append(name).append(':').append(value).append('\n'));
        String names = String.join(";", headers.keySet());
        String query = Objects.requireNonNullElse(url.rawQuery(), "");
        String request = String.join("\n", method, url.escapedPath(), query, headerLines, names, bodyHash);

        List<String> scopeParts = List.of(DATE.format(time), region, service, "aws4_request");
        String scope = String.join("/", scopeParts);
        byte[] key = Utf8.encode("AWS4" + secretKey);
        for (String part : scopeParts) {
            key = Hash.SHA256.hmac(key, Utf8.encode(part));
        }
        byte[] signature =
                Hash.SHA256.hmac(key, Utf8.encode(String.join("\n", ALGORITHM, timestamp(), scope, hash(request))));
        return "%s Credential=%s/%s,SignedHeaders=%s,Signature=%s"
                .formatted(ALGORITHM, accessKey, scope, names, HexFormat.of().formatHex(signature));
    }

    @Override
    public String toString() {
        return "a signature for " + service + " in " + region;
    }
}
