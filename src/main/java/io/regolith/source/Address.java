package io.regolith.source;

import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.source.pull.BundleDefinition;
import io.regolith.source.pull.BundleSpec;
import io.regolith.source.pull.OpaConfig;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.URIish;

/** Where a source's files are. Its {@code toString} holds no credentials. */
public sealed interface Address {

    /** The last segment of the path, less {@code .git} or {@code .tar.gz}. */
    String lastSegment();

    /** As {@link #lastSegment}, of any path or URL. */
    static String lastSegmentOf(String path) {
        int end = endWithoutSlashes(path, path.length());
        if (path.startsWith(Constants.DOT_GIT, end - Constants.DOT_GIT.length())) {
            end = endWithoutSlashes(path, end - Constants.DOT_GIT.length());
        }
        return BundleDefinition.nameIn(path.substring(0, end));
    }

    private static int endWithoutSlashes(String path, int end) {
        int kept = end;
        while (path.startsWith("/", kept - 1)) {
            kept--;
        }
        return kept;
    }

    /** One of OPA's bundles, as a file or on a server. */
    record Bundle(BundleSpec spec) implements Address {
        @Override
        public String lastSegment() {
            return spec.name();
        }

        @Override
        public String toString() {
            return spec.location().toString();
        }
    }

    /** The bundles that a config file of OPA's names. */
    record OpaBundles(OpaConfig config) implements Address {
        /** A fixed name, since such files are mostly called {@code config.yaml}. */
        @Override
        public String lastSegment() {
            return "opa";
        }

        @Override
        public String toString() {
            return config.toString();
        }
    }

    /** A plain folder, served as it is on disk. */
    record Folder(Path path) implements Address {
        @Override
        public String lastSegment() {
            return lastSegmentOf(path.toString());
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }

    /**
     * A Git repository.
     *
     * @param url without a password, and with a user only for SSH
     * @param ref the full name of a branch or tag, or empty for the default branch
     */
    record Git(URIish url, Protocol protocol, Optional<String> ref, Credentials credentials) implements Address {
        /** Git hosts that take a token as the user want this, or nothing, as the password. */
        private static final String NO_PASSWORD = "x-oauth-basic";

        /** How a URL is reached. */
        enum Protocol {
            HTTP,
            SSH,
            /** Git's own, which has neither encryption nor credentials. */
            GIT,
            FILE
        }

        /** The {@link Format} of a Git URL. Credentials in it are taken out and kept apart. */
        static Git parse(String text) {
            URIish url = uri(text);
            Protocol protocol = protocolOf(url);
            URIish bare = url.setPass(null).setUser(protocol == Protocol.SSH ? url.getUser() : null);
            Credentials credentials = protocol == Protocol.HTTP && url.getUser() != null
                    ? new Credentials.Token(
                            url.getUser(), Secret.of(Objects.requireNonNullElse(url.getPass(), NO_PASSWORD)))
                    : new Credentials.None();
            return new Git(bare, protocol, Optional.empty(), credentials);
        }

        Git onBranch(String branch) {
            return at(Constants.R_HEADS + branch);
        }

        Git atTag(String tag) {
            return at(Constants.R_TAGS + tag);
        }

        Git with(Credentials others) {
            return new Git(url, protocol, ref, others);
        }

        public Optional<String> branch() {
            return refIn(Constants.R_HEADS);
        }

        public Optional<String> tag() {
            return refIn(Constants.R_TAGS);
        }

        /** Whatever the protocol, the user and the spelling of the path's ends. */
        boolean isSameRepository(Git other) {
            return identity().equals(other.identity());
        }

        private String identity() {
            String path = url.getPath().replaceAll("^/|/?(\\.git)?/?$", "");
            return (url.getHost() + "/" + path).toLowerCase(Locale.ROOT);
        }

        /** Without the brackets of an IPv6 address. */
        String host() {
            return url.getHost().replaceAll("^\\[|]$", "");
        }

        @Override
        public String lastSegment() {
            return lastSegmentOf(url.getPath());
        }

        @Override
        public String toString() {
            return url.toString();
        }

        private Git at(String fullName) {
            if (!Repository.isValidRefName(fullName)) {
                throw Format.mustBe("a name that Git allows");
            }
            return new Git(url, protocol, Optional.of(fullName), credentials);
        }

        private Optional<String> refIn(String prefix) {
            return ref.filter(name -> name.startsWith(prefix)).map(name -> name.substring(prefix.length()));
        }

        private static URIish uri(String text) {
            try {
                // A query would hide a token from the care that a password gets.
                if (text.length() <= 2000 && !text.matches("(?s).*[?#\\p{Cc}].*")) {
                    return new URIish(text);
                }
                throw notAUrl();
            } catch (URISyntaxException _) {
                throw notAUrl();
            }
        }

        private static Protocol protocolOf(URIish url) {
            boolean remote = url.getHost() != null;
            Protocol protocol =
                    switch (Objects.requireNonNullElse(url.getScheme(), remote ? "ssh" : "file")) {
                        case "http", "https" -> Protocol.HTTP;
                        case "ssh" -> Protocol.SSH;
                        case "git" -> Protocol.GIT;
                        case "file" -> Protocol.FILE;
                        default -> throw notAUrl();
                    };
            String path = Objects.requireNonNullElse(url.getPath(), "");
            boolean whole = protocol == Protocol.FILE ? !remote && path.startsWith("/") : remote && !path.isEmpty();
            // A bare slash in a password would leave the rest of it in the path, which is shown.
            if (!whole || (remote && (path.contains("@") || path.startsWith("//")))) {
                throw notAUrl();
            }
            return protocol;
        }

        private static IllegalArgumentException notAUrl() {
            return Format.mustBe("a Git URL without a query, such as https://host/org/name.git,"
                    + " git@host:org/name.git or file:///srv/name.git");
        }
    }
}
