package io.regolith.source;

import io.regolith.catalog.PolicyId;
import io.regolith.settings.SettingException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.jgit.transport.URIish;

/** A source as the operator named it. Its {@code toString} holds no credentials. */
public sealed interface SourceSpec {
    /** {@code scheme://...}, or {@code user@host:path} as SSH writes it. */
    Pattern URL = Pattern.compile("(?s)[A-Za-z][\\w+.-]*://.*|[^/@]+@[^/:]+:.*");

    /** The first part of the names of this source's policies. */
    String repository();

    /** A Git repository, of which the default branch is served. */
    record Git(String repository, URIish url) implements SourceSpec {
        @Override
        public String toString() {
            // A token is often given as the user.
            return url.setUser(null).setPass(null).toString();
        }
    }

    /** A plain folder, served as it is on disk. */
    record Folder(String repository, Path path) implements SourceSpec {
        @Override
        public String toString() {
            return path.toString();
        }
    }

    /**
     * Reads Git URLs and paths of folders.
     *
     * @throws SettingException if one is neither, or two would give the same repository
     */
    static List<SourceSpec> parseAll(List<String> locations) {
        List<SourceSpec> specs = locations.stream().map(SourceSpec::parse).toList();
        Map<String, SourceSpec> byRepository = new HashMap<>();
        for (SourceSpec spec : specs) {
            SourceSpec other = byRepository.put(spec.repository(), spec);
            if (other != null) {
                throw new SettingException("the sources %s and %s would both be the repository %s"
                        .formatted(other, spec, spec.repository()));
            }
        }
        return specs;
    }

    private static SourceSpec parse(String location) {
        if (URL.matcher(location).matches()) {
            return git(location);
        }
        Path path = Path.of(location).toAbsolutePath().normalize();
        if (isBareRepository(path)) {
            return git(path.toString());
        }
        if (!Files.isDirectory(path)) {
            throw new SettingException("the source " + path + " is neither a folder nor a Git URL");
        }
        return new Folder(repositoryName(path.toString()), path);
    }

    private static Git git(String location) {
        try {
            var url = new URIish(location);
            return new Git(repositoryName(url.getPath() == null ? "" : url.getPath()), url);
        } catch (URISyntaxException malformed) {
            throw new SettingException("a source's Git URL is malformed: " + malformed.getReason());
        }
    }

    private static boolean isBareRepository(Path path) {
        boolean looksBare = Files.isRegularFile(path.resolve("HEAD")) && Files.isDirectory(path.resolve("objects"));
        // One that is missing for now is an unreachable source, which must not stop the start.
        return looksBare || (path.toString().endsWith(".git") && !Files.exists(path));
    }

    private static String repositoryName(String path) {
        String trimmed = path.replaceFirst("/*(\\.git)?/*$", "");
        String name = trimmed.substring(trimmed.lastIndexOf('/') + 1);
        if (!PolicyId.isValidPart(name) || PolicyId.isReserved(name)) {
            throw new SettingException(
                    "a source's last path segment names its repository, but \"%s\" cannot: it needs %s, and must not begin with _"
                            .formatted(name, PolicyId.PART_RULE));
        }
        return name;
    }
}
