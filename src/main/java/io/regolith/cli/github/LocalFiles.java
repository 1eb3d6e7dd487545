package io.regolith.cli.github;

import io.regolith.builtin.Limits;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.settings.ByteSize;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the files of a check. Each failure is an {@link IOException} whose message names the file. */
final class LocalFiles {
    private static final int MAX_BYTES = 16 << 20;
    private static final JsonReader JSON = new JsonReader(Limits.DEFAULT.depth());

    private LocalFiles() {}

    static Content read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException failure) {
            throw new IOException(file + (Files.exists(file) ? " cannot be read" : " does not exist"), failure);
        }
        if (bytes.length > MAX_BYTES) {
            throw new IOException(file + " is larger than " + new ByteSize(MAX_BYTES));
        }
        return Content.of(bytes);
    }

    static RegoObject input(Path file) throws IOException {
        try {
            if (JSON.read(read(file).text()) instanceof RegoObject document) {
                return document;
            }
            throw new IOException(file + " must hold a JSON object");
        } catch (JsonException malformed) {
            throw new IOException(file + " is not JSON: " + malformed.getMessage(), malformed);
        }
    }

    /** The name that a source would give the policy in this folder. */
    static PolicyId policyId(Path folder) throws IOException {
        Path path = folder.toAbsolutePath().normalize();
        int depth = path.getNameCount();
        Optional<PolicyId> id = depth < 3
                ? Optional.empty()
                : PolicyId.ifValid(
                        "local",
                        path.getName(depth - 3).toString(),
                        path.getName(depth - 2).toString(),
                        path.getName(depth - 1).toString());
        return id.filter(_ -> Files.isRegularFile(path.resolve(PolicyFiles.POLICY)))
                .orElseThrow(() ->
                        new IOException(folder + " must be a folder group/name/version with a " + PolicyFiles.POLICY));
    }

    static PolicyFiles policy(Path folder) throws IOException {
        Map<String, Content> files = new HashMap<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path file : entries.filter(Files::isRegularFile).toList()) {
                String name = file.getFileName().toString();
                files.put(PolicyFiles.knownName(name).orElse(name), read(file));
            }
        }
        return new PolicyFiles(files);
    }
}
