package io.regolith.outbound;

import io.regolith.outbound.OutboundException.Reason;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.jspecify.annotations.Nullable;

/**
 * Reads a response into memory, within a size.
 *
 * @param gunzip whether a gzipped body is decompressed
 */
record ResponseReader(int maxBytes, boolean gunzip) {
    OutboundResponse read(ClassicHttpResponse response) throws OutboundException {
        Map<String, List<String>> headers = headers(response);
        try {
            byte[] body = asSent(response.getEntity());
            if (gunzip && body.length > 0 && firstIs(headers, "content-encoding", "gzip")) {
                headers.remove("content-encoding");
                headers.remove("content-length");
                try (var decompressed = new GZIPInputStream(new ByteArrayInputStream(body))) {
                    body = readWithinLimit(decompressed);
                }
            }
            String reason = Wire.decode(Objects.requireNonNullElse(response.getReasonPhrase(), ""));
            return new OutboundResponse(response.getCode(), reason, headers, body);
        } catch (IOException broken) {
            throw new OutboundException(
                    Reason.BODY_BROKEN, "the response's body is broken: " + broken.getMessage(), broken);
        }
    }

    private byte[] asSent(@Nullable HttpEntity entity) throws IOException, OutboundException {
        if (entity == null) {
            return new byte[0];
        }
        if (entity.getContentLength() > maxBytes) {
            throw tooLarge();
        }
        // Not closed, which would read an endless body to its end. The exchange drops the connection instead.
        return readWithinLimit(entity.getContent());
    }

    private byte[] readWithinLimit(InputStream stream) throws IOException, OutboundException {
        byte[] bytes = stream.readNBytes(maxBytes);
        if (bytes.length == maxBytes && stream.read() >= 0) {
            throw tooLarge();
        }
        return bytes;
    }

    private static Map<String, List<String>> headers(ClassicHttpResponse response) {
        Map<String, List<String>> headers = new TreeMap<>();
        for (Header header : response.getHeaders()) {
            headers.computeIfAbsent(header.getName().toLowerCase(Locale.ROOT), _ -> new ArrayList<>())
                    .add(Wire.decode(header.getValue()));
        }
        if (headers.remove("transfer-encoding") != null) {
            headers.remove("content-length");
            headers.remove("trailer");
        }
        if (firstIs(headers, "connection", "close") && response.getVersion().getMinor() > 0) {
            headers.remove("connection");
        }
        return headers;
    }

    private static boolean firstIs(Map<String, List<String>> headers, String name, String value) {
        List<String> values = headers.get(name);
        return values != null && values.getFirst().equalsIgnoreCase(value);
    }

    private OutboundException tooLarge() {
        return new OutboundException(Reason.LIMIT, "the response passed the size limit of " + maxBytes + " bytes");
    }
}
