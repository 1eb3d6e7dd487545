package io.regolith.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoValue;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole answer in text, which a Vert.x route can send and a Jakarta REST method can return.
 *
 * @param contentType null if there is no body
 * @param gzipped whether {@link #send} packs the body
 */
public record Reply(int status, @Nullable String contentType, String body, boolean gzipped) {
    public Reply(int status, @Nullable String contentType, String body) {
        this(status, contentType, body, false);
    }

    public static Reply empty(int status) {
        return new Reply(status, null, "");
    }

    public static Reply text(int status, String text) {
        return new Reply(status, "text/plain; charset=utf-8", text);
    }

    /** Compact JSON and a newline, as Go's encoder writes it. */
    public static Reply json(int status, JsonWriter writer, RegoValue value) {
        var body = new StringBuilder(64);
        writer.append(value, body);
        return new Reply(status, MediaType.APPLICATION_JSON, body.append('\n').toString());
    }

    /** Does nothing if the caller has gone away. */
    public void send(HttpServerResponse response) {
        if (response.closed() || response.ended()) {
            return;
        }
        if (contentType != null) {
            response.putHeader(HttpHeaderNames.CONTENT_TYPE, contentType);
        }
        response.setStatusCode(status);
        if (gzipped) {
            response.putHeader(HttpHeaderNames.CONTENT_ENCODING, HttpHeaderValues.GZIP)
                    .end(gzip(body));
        } else {
            response.end(body);
        }
    }

    /** For a caller that accepts gzip. */
    public Reply packed() {
        return new Reply(status, contentType, body, true);
    }

    private static Buffer gzip(String text) {
        var packed = new ByteArrayOutputStream();
        try (var packer = new GZIPOutputStream(packed)) {
            packer.write(text.getBytes(UTF_8));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return Buffer.buffer(packed.toByteArray());
    }

    public Response toResponse() {
        Response.ResponseBuilder response = Response.status(status);
        return contentType == null
                ? response.build()
                : response.type(contentType).entity(body.getBytes(UTF_8)).build();
    }
}
