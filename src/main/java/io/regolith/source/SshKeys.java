package io.regolith.source;

import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.List;
import java.util.Optional;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.config.keys.FilePasswordProvider;
import org.apache.sshd.common.config.keys.loader.KeyPairResourceParser;
import org.apache.sshd.common.config.keys.loader.openssh.OpenSSHKeyPairResourceParser;
import org.apache.sshd.common.config.keys.loader.pem.PEMResourceParserUtils;

/** Reads private keys as {@code ssh-keygen} writes them. */
final class SshKeys {
    /** Not the library's default, which needs more of Bouncy Castle than Regolith carries. */
    private static final KeyPairResourceParser PARSER =
            KeyPairResourceParser.aggregate(OpenSSHKeyPairResourceParser.INSTANCE, PEMResourceParserUtils.PROXY);

    private SshKeys() {}

    /** Refuses as a {@link Format} does. */
    static List<KeyPair> parse(String text, Optional<Secret> passphrase) {
        List<KeyPair> keys = parseIfPossible(text, passphrase);
        if (keys.isEmpty()) {
            throw Format.mustBe("a private key in OpenSSH or PEM format, with the right passphrase if it has one");
        }
        return keys;
    }

    static List<KeyPair> parseIfPossible(String text, Optional<Secret> passphrase) {
        FilePasswordProvider password =
                passphrase.map(Secret::reveal).map(FilePasswordProvider::of).orElse(FilePasswordProvider.EMPTY);
        try {
            return List.copyOf(PARSER.loadKeyPairs(
                    null,
                    NamedResource.ofName("the key"),
                    password,
                    text.lines().toList()));
        } catch (IOException | GeneralSecurityException | RuntimeException _) {
            // The library's messages can quote parts of the key.
            return List.of();
        }
    }
}
