package io.regolith.door.xfsc;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.HttpData;
import io.netty.handler.codec.http.multipart.HttpPostMultipartRequestDecoder;
import io.netty.handler.codec.http.multipart.InterfaceHttpData;
import io.regolith.http.Problem;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds an uploaded file in a body. Quarkus would take either a form or raw bytes on one route, and forms via disk. */
final class Upload {
    private static final String FIELD = "file";

    private Upload() {}

    /** The field {@code file} of a multipart form, or its only field. Any other body is the file itself. */
    static byte[] fileIn(@Nullable String contentType, byte[] body) {
        boolean labelledAsForm =
                contentType != null && contentType.toLowerCase(Locale.ROOT).startsWith("multipart/");
        boolean isZip = body.length >= 2 && body[0] == 'P' && body[1] == 'K';
        if (!labelledAsForm || isZip) {
            return body;
        }
        var request =
                new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/", Unpooled.wrappedBuffer(body));
        request.headers().set(HttpHeaderNames.CONTENT_TYPE, contentType);
        try {
            var form = new HttpPostMultipartRequestDecoder(new DefaultHttpDataFactory(false), request);
            try {
                return onlyFile(form.getBodyHttpDatas());
            } finally {
                form.destroy();
            }
        } catch (RuntimeException | IOException _) {
            // Netty's decoder wraps only some of its faults: a missing boundary ends in a NullPointerException.
            throw malformed();
        }
    }

    private static byte[] onlyFile(List<InterfaceHttpData> fields) throws IOException {
        List<InterfaceHttpData> files = fields.stream()
                .filter(field -> fields.size() == 1 || field.getName().equals(FIELD))
                .toList();
        if (files.size() != 1) {
            throw malformed();
        }
        return ((HttpData) files.getFirst()).get();
    }

    private static Problem malformed() {
        return new Problem(
                400, "malformed_upload", "a multipart body must be a well-formed form with one field named " + FIELD);
    }
}
