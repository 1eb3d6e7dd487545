package io.regolith.source;

import io.regolith.settings.Secret;
import java.util.Optional;

/** What a Git server is shown. */
public sealed interface Credentials {

    /** Nothing over HTTP, and over SSH what the process's user has in {@code ~/.ssh}. */
    record None() implements Credentials {}

    /** Basic authentication, which is how Git hosts take their access tokens. */
    record Token(String user, Secret token) implements Credentials {
        /** GitHub's apps need this one, and the common hosts accept any. */
        static final String DEFAULT_USER = "x-access-token";

        /** The user is left out, because a URL can hold the token there. */
        @Override
        public String toString() {
            return "Token";
        }
    }

    /**
     * A private key, and the keys that the server may have.
     *
     * @param knownHosts in the format of OpenSSH's {@code known_hosts}
     */
    record Ssh(Secret key, Optional<Secret> passphrase, Secret knownHosts) implements Credentials {}
}
