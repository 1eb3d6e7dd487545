package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A key pair from the real {@code ssh-keygen}. */
public record SshKey(Path file) {

    /** The options are {@code ssh-keygen}'s, separated by spaces. */
    public static SshKey generate(String options, String passphrase) {
        Path file = Scratch.folder().resolve("key");
        List<String> command = new ArrayList<>(List.of("ssh-keygen", "-q", "-N", passphrase, "-f", file.toString()));
        command.addAll(List.of(options.split(" ")));
        assertThat(unchecked(() -> new ProcessBuilder(command).start().waitFor()))
                .isZero();
        return new SshKey(file);
    }

    public static SshKey generate() {
        return generate("-t ed25519", "");
    }

    public String privateText() {
        return unchecked(() -> Files.readString(file));
    }

    /** As in {@code authorized_keys}. */
    public String publicText() {
        return unchecked(() -> Files.readString(file.resolveSibling("key.pub"))).strip();
    }
}
