package io.regolith.settings;

import io.regolith.builtin.yaml.YamlDocument;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The operator's YAML file, for what is too structured for a variable. Each feature reads its own section. */
public final class ConfigFile {
    public static final Setting<Optional<Path>> PATH = Setting.optional("REGOLITH_CONFIG", Format.PATH);

    private static final String[] SECTIONS = {"sources", "bundleTrust"};
    private static final ByteSize MAX_SIZE = new ByteSize(4 << 20);
    private static final YamlReader YAML = new YamlReader(32, 64 << 20);

    private final Path path;
    private final YamlDocument document;
    private final Settings variables;

    private ConfigFile(Path path, YamlDocument document, Settings variables) {
        this.path = path;
        this.document = document;
        this.variables = variables;
    }

    /**
     * The top level of the file that the settings name, which is empty if they name none.
     *
     * @throws SettingException if the file is unreadable or malformed
     */
    public static Fields read(Settings settings) {
        return settings.get(PATH)
                .map(path -> new ConfigFile(path, parse(path), settings).top())
                .orElseGet(() -> Fields.of(RegoObject.EMPTY));
    }

    /** The variables that the file names as {@code {env: VARIABLE}}. Throws as {@link #read} does. */
    public static List<String> variablesReferredTo(Settings settings) {
        return settings.get(PATH).stream()
                .flatMap(path -> references(parse(path).value()))
                .toList();
    }

    static byte[] bytesOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Math.toIntExact(MAX_SIZE.bytes() + 1));
            if (bytes.length > MAX_SIZE.bytes()) {
                throw new SettingException(file + " is larger than " + MAX_SIZE);
            }
            return bytes;
        } catch (NoSuchFileException _) {
            throw new SettingException(file + " does not exist");
        } catch (IOException failure) {
            throw new SettingException(file + " cannot be read: " + failure);
        }
    }

    /** The file and the line, as a compiler names them. */
    String placeOf(List<Object> steps) {
        return path + ":" + document.lineOf(steps);
    }

    /** A relative path starts at the file's own folder. */
    Path resolve(String other) {
        return path.resolveSibling(other).normalize();
    }

    Optional<String> variable(String name) {
        return variables.get(Setting.optional(name, Format.TEXT));
    }

    private Fields top() {
        boolean blank = document.value() instanceof RegoNull;
        return new Fields(blank ? RegoObject.EMPTY : document.value(), List.of(), this).allowOnly(SECTIONS);
    }

    private static Stream<String> references(RegoValue value) {
        return switch (value) {
            case RegoObject mapping
            when mapping.get("env") instanceof RegoString name ->
                Stream.of(name.value().strip());
            case RegoCollection collection -> collection.values().stream().flatMap(ConfigFile::references);
            default -> Stream.empty();
        };
    }

    private static YamlDocument parse(Path path) {
        byte[] bytes = bytesOf(path);
        SavedText.firstUndecodableLine(bytes).ifPresent(line -> {
            throw new SettingException(path + ":" + line + ": " + SavedText.UNDECODABLE);
        });
        try {
            YamlDocument document = YAML.readOnlyDocument(SavedText.decode(bytes));
            document.requireDistinctKeys();
            return document;
        } catch (YamlException malformed) {
            throw new SettingException(path + ":" + malformed.line() + ": " + malformed.problem());
        }
    }
}
