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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The operator's YAML file, for what is too structured for a variable. Each feature reads its own section. */
public final class ConfigFile {
    public static final Setting<Optional<Path>> PATH = Setting.optional("REGOLITH_CONFIG", Format.PATH);

    /** How OPA's config file refers to a variable. */
    public static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    private static final String[] SECTIONS = {"sources", "bundleTrust"};
    private static final ByteSize MAX_SIZE = new ByteSize(4 << 20);
    private static final YamlReader YAML = new YamlReader(32, 64 << 20);

    private final Path path;
    private final YamlDocument document;
    private final Settings variables;
    private final boolean needsValues;

    private ConfigFile(Path path, YamlDocument document, Settings variables, boolean needsValues) {
        this.path = path;
        this.document = document;
        this.variables = variables;
        this.needsValues = needsValues;
    }

    /**
     * The top level of the file that the settings name, which is empty if they name none.
     *
     * @throws SettingException if the file is unreadable or malformed
     */
    public static Fields read(Settings settings) {
        return settings.get(PATH)
                .map(path -> new ConfigFile(path, parse(path, text(path)), settings, true)
                        .top()
                        .allowOnly(SECTIONS))
                .orElseGet(() -> Fields.of(RegoObject.EMPTY));
    }

    /** The top level of a config file of OPA's, in which each {@link #VARIABLE} that is set has been replaced. */
    public static Fields readOpas(Path path, Settings settings) {
        String text = VARIABLE.matcher(text(path))
                .replaceAll(reference ->
                        Matcher.quoteReplacement(settings.get(Setting.optional(reference.group(1), Format.TEXT))
                                .orElse(reference.group())));
        return new ConfigFile(path, parse(path, text), settings, false).top();
    }

    /** The variables that a config file of OPA's names. */
    public static List<String> variablesInOpas(Path path) {
        return VARIABLE.matcher(text(path))
                .results()
                .map(reference -> reference.group(1))
                .toList();
    }

    /** The variables that the file names as {@code {env: VARIABLE}}. Throws as {@link #read} does. */
    public static List<String> variablesReferredTo(Settings settings) {
        return settings.get(PATH).stream()
                .flatMap(path -> references(parse(path, text(path)).value()))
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

    /** Whether a key without a value is a mistake. To OPA it is absent. */
    boolean needsValues() {
        return needsValues;
    }

    private Fields top() {
        boolean blank = document.value() instanceof RegoNull;
        return new Fields(blank ? RegoObject.EMPTY : document.value(), List.of(), this);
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

    private static String text(Path path) {
        byte[] bytes = bytesOf(path);
        SavedText.firstUndecodableLine(bytes).ifPresent(line -> {
            throw new SettingException(path + ":" + line + ": " + SavedText.UNDECODABLE);
        });
        return SavedText.decode(bytes);
    }

    private static YamlDocument parse(Path path, String text) {
        try {
            YamlDocument document = YAML.readOnlyDocument(text);
            document.requireDistinctKeys();
            return document;
        } catch (YamlException malformed) {
            throw new SettingException(path + ":" + malformed.line() + ": " + malformed.problem());
        }
    }
}
