package io.regolith.door.git;

import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.SshKey;
import java.util.Map;

/** A trusted and an untrusted key of each kind, and the environments in which Git signs and checks with them. */
final class SigningKeys implements AutoCloseable {
    private final PolicyFolder folder = PolicyFolder.named("keys");
    private final String keyring = folder.root().toString();
    private final Workbench shell = new Workbench(Map.of("GNUPGHOME", keyring));
    private final SshKey trusted = SshKey.generate();
    private final SshKey untrusted = SshKey.generate();

    SigningKeys() {
        shell.succeed("""
                chmod 700 "$GNUPGHOME"
                for owner in dev stranger; do gpg -q --batch --passphrase '' --quick-generate-key $owner@example.com ed25519; done
                gpg -k --with-colons stranger@example.com | grep ^fpr | cut -d: -f10 | sed 's/$/:2:/' | gpg --import-ownertrust
                gpg --check-trustdb
                """);
        folder.file("signers", "dev@example.com " + trusted.publicText() + "\n")
                .file("gpg", "[commit]\ngpgSign = true\n[user]\nsigningKey = dev@example.com\n")
                .file("ssh", """
                        [commit]
                        gpgSign = true
                        [user]
                        signingKey = %s
                        [gpg]
                        format = ssh
                        [gpg "ssh"]
                        allowedSignersFile = %s/signers
                        """.formatted(trusted.file(), keyring));
    }

    /** The kind is {@code ssh} or {@code gpg}. */
    Map<String, String> environment(String kind) {
        String stranger = kind.equals("ssh") ? untrusted.file().toString() : "stranger@example.com";
        return Map.of("GNUPGHOME", keyring, "GIT_CONFIG_GLOBAL", keyring + "/" + kind, "UNTRUSTED_KEY", stranger);
    }

    /** Ends the agent that {@code gpg} started for this keyring. */
    @Override
    public void close() {
        shell.succeed("gpgconf --kill gpg-agent");
    }
}
