package io.regolith.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.decision.MemoryPool;
import io.regolith.decision.OverloadException;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Settings;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;

/** Unpacks request bodies, within the limits that hold for one that was never packed. */
@Singleton
public final class GzipBodies {
    private static final int PIECE_BYTES = 64 << 10;

    private final MemoryPool memory;
    private final ByteSize maxSize;

    GzipBodies(MemoryPool memory, Settings settings) {
        this.memory = memory;
        this.maxSize = settings.get(HttpSettings.MAX_BODY_SIZE);
    }

    /** Runs work on the plain body, whose memory is claimed for as long. Not for an event loop. */
    public <T> T unpacked(RoutingContext exchange, byte[] body, Function<byte[], T> work) {
        String encoding = exchange.request().getHeader(HttpHeaderNames.CONTENT_ENCODING);
        if (encoding == null || encoding.equalsIgnoreCase("identity")) {
            return work.apply(body);
        }
        if (!encoding.equalsIgnoreCase("gzip")) {
            throw new Problem(415, "unsupported_encoding", "the Content-Encoding must be gzip, or absent");
        }
        try (MemoryPool.Claim claim = memory.claim()) {
            byte[] plain = inflate(body, claim);
            grow(claim, Footprint.of(plain));
            return work.apply(plain);
        }
    }

    private byte[] inflate(byte[] body, MemoryPool.Claim claim) {
        var plain = new ByteArrayOutputStream();
        try (var packed = new GZIPInputStream(new ByteArrayInputStream(body))) {
            for (byte[] piece = packed.readNBytes(PIECE_BYTES);
                    piece.length > 0;
                    piece = packed.readNBytes(PIECE_BYTES)) {
                long length = (long) plain.size() + piece.length;
                if (length > maxSize.bytes()) {
                    throw tooLarge("the body unpacks to more than %s; shrink it or raise %s"
                            .formatted(maxSize, HttpSettings.MAX_BODY_SIZE));
                }
                grow(claim, 3 * length); // A buffer that doubles, and its copy.
                plain.writeBytes(piece);
            }
        } catch (IOException _) {
            throw new Problem(400, "malformed_gzip", "the body is not whole gzip, as its Content-Encoding says");
        }
        return plain.toByteArray();
    }

    private void grow(MemoryPool.Claim claim, long bytes) {
        if (!claim.growTo(bytes)) {
            throw memory.couldHold(bytes)
                    ? OverloadException.ofMemory()
                    : tooLarge("unpacked, the body needs more memory than this replica can give one request");
        }
    }

    private static Problem tooLarge(String detail) {
        return new Problem(413, "body_too_large", detail);
    }
}
