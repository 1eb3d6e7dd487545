package io.regolith.console;

import io.regolith.catalog.Content;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The console's files and the editor's, from the class path. Each is read when it is first asked for. */
final class Assets {
    private static final String OWN = "io/regolith/console/";
    private static final String EDITOR = "codemirror/";
    private static final String EDITOR_PROPERTIES = "META-INF/maven/org.webjars.npm/codemirror/pom.properties";
    private static final Pattern PATH = Pattern.compile("(?:[a-z0-9-]+/)*[a-z0-9-]+\\.(css|js|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    /** Only files that exist, so it cannot grow past them. */
    private final Map<String, Asset> loaded = new ConcurrentHashMap<>();

    /** A file, and its media type. */
    record Asset(Content content, String type) {}

    /** The one HTML page, whose script shows the view that the URL names. Blocks. */
    Asset page() {
        return load(OWN + "index.html", "text/html; charset=utf-8").orElseThrow();
    }

    /** Blocks. */
    Optional<Asset> find(String path) {
        Matcher file = PATH.matcher(path);
        if (!file.matches()) {
            return Optional.empty();
        }
        String resource = path.startsWith(EDITOR)
                ? "META-INF/resources/webjars/" + EDITOR + editorVersion() + "/" + path.substring(EDITOR.length())
                : OWN + path;
        return load(resource, Objects.requireNonNull(TYPES.get(file.group(1))));
    }

    private String editorVersion() {
        String properties =
                load(EDITOR_PROPERTIES, "text/plain").orElseThrow().content().text();
        return properties.replaceFirst("(?s).*\\bversion=(\\S+).*", "$1");
    }

    private Optional<Asset> load(String resource, String type) {
        return Optional.ofNullable(loaded.computeIfAbsent(resource, _ -> read(resource, type)));
    }

    private static @Nullable Asset read(String resource, String type) {
        try (InputStream file = Assets.class.getClassLoader().getResourceAsStream(resource)) {
            return file == null ? null : new Asset(Content.of(file.readAllBytes()), type);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
