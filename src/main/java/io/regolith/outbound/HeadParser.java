package io.regolith.outbound;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultHttpResponseParser;
import org.apache.hc.core5.http.io.SessionInputBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a status line and headers. Apache's usual parser skips garbage before them and takes a head that broke off for
 * a whole response, and either could hand a policy a 200 where OPA fails.
 */
final class HeadParser extends DefaultHttpResponseParser {
    HeadParser(Http1Config bounds) {
        super(bounds);
    }

    /** Null if the connection ended before any response. */
    @Override
    public @Nullable ClassicHttpResponse parse(SessionInputBuffer buffer, InputStream connection)
            throws IOException, HttpException {
        var watched = new EndWatcher(connection);
        ClassicHttpResponse response = super.parse(buffer, watched);
        if (response == null) {
            return null;
        }
        if (watched.ended) {
            throw new EOFException("the response broke off in its headers");
        }
        mergeEqualLengths(response);
        return response;
    }

    /** Some proxies repeat the header, which is harmless as long as the values agree. */
    private static void mergeEqualLengths(ClassicHttpResponse response) {
        Header[] lengths = response.getHeaders(HttpHeaders.CONTENT_LENGTH);
        if (lengths.length > 1
                && Arrays.stream(lengths).map(Header::getValue).distinct().count() == 1) {
            response.removeHeaders(HttpHeaders.CONTENT_LENGTH);
            response.addHeader(lengths[0]);
        }
    }

    /** The buffer reads on only while it lacks a whole line, so the end is seen only in a head that is incomplete. */
    private static final class EndWatcher extends FilterInputStream {
        private boolean ended;

        EndWatcher(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = super.read(bytes, offset, length);
            ended |= count < 0;
            return count;
        }
    }
}
