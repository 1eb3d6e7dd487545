package io.regolith.testing.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** The real {@code opa}, as people use it to make, sign and check bundles. */
public final class OpaTool {
    private OpaTool() {}

    /** The archive that {@code opa build} makes of a folder. */
    public static byte[] build(PolicyFolder folder, String... options) {
        Path archive = Scratch.folder().resolve("bundle.tar.gz");
        run(
                folder.root(),
                Stream.concat(Stream.of("build", "-b", ".", "-o", archive.toString()), Stream.of(options))
                        .toArray(String[]::new));
        try {
            return Files.readAllBytes(archive);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** What a run prints, which must succeed. */
    public static String run(Path folder, String... arguments) {
        String binary = Objects.requireNonNullElse(System.getenv("OPA_BIN"), "opa");
        try {
            Process process = new ProcessBuilder(Stream.concat(Stream.of(binary), Stream.of(arguments))
                            .toList())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.onExit().join().exitValue()).as(output).isZero();
            return output;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
