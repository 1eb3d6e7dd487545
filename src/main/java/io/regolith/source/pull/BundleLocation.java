package io.regolith.source.pull;

import io.regolith.extension.ClientGrant;
import io.regolith.outbound.Urls;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Where a bundle is. Its {@code toString} holds no credentials. */
public sealed interface BundleLocation {

    /** An archive on disk. */
    record File(Path path) implements BundleLocation {
        @Override
        public String toString() {
            return path.toString();
        }
    }

    /**
     * An archive at a URL.
     *
     * @param longPoll for how long to ask the server to hold a request, or zero
     */
    record Remote(URI url, BundleServer server, Duration longPoll) implements BundleLocation {
        /** Those that are connected to, without the brackets of an IPv6 address. */
        public List<String> hosts() {
            return Stream.concat(Stream.of(url), server.oauth2().map(ClientGrant::endpoint).stream())
                    .map(address -> address.getRawAuthority().replaceAll("^.*@|:\\d*$|[\\[\\]]", ""))
                    .toList();
        }

        /** A presigned URL has its secret in the query. */
        @Override
        public String toString() {
            return Urls.origin(url.toString()) + url.getRawPath();
        }
    }
}
