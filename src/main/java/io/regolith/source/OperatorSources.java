package io.regolith.source;

import io.regolith.settings.ConfigFile;
import io.regolith.settings.Fields;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.source.SourceSpec.DefinedBy;
import io.regolith.source.SourceSpec.OnDelete;
import io.regolith.source.pull.BundleDefinition;
import io.regolith.source.pull.OpaConfig;
import io.regolith.source.pull.PullSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Gathers the sources that the operator named: as arguments, in the config files and in XFSC's variables. */
public final class OperatorSources {
    /** {@code scheme://...}, or {@code user@host:path} as SSH writes it. */
    private static final Pattern URL = Pattern.compile("(?s)[A-Za-z][\\w+.-]*://.*|[^/@]+@[^/:]+:.*");

    private OperatorSources() {}

    /**
     * Reads them all.
     *
     * @param arguments Git URLs, paths of folders, and paths and URLs of bundles
     * @throws SettingException if one is invalid, or two would be the same repository
     */
    public static List<SourceSpec> read(List<String> arguments, Settings settings, XfscRepository xfsc) {
        List<SourceSpec> specs = new ArrayList<>();
        arguments.forEach(argument -> specs.add(ofArgument(argument)));
        ConfigFile.read(settings).sections("sources").forEach(fields -> specs.add(ofConfig(fields, settings)));
        settings.get(PullSettings.OPA_CONFIG)
                .ifPresent(path ->
                        specs.add(spec(new Address.OpaBundles(OpaConfig.read(path, settings)), DefinedBy.CONFIG)));
        xfsc.read(settings).ifPresent(specs::add);
        requireDistinct(specs);
        return List.copyOf(specs);
    }

    private static SourceSpec ofArgument(String argument) {
        try {
            return spec(URL.matcher(argument).matches() ? remote(argument) : local(argument), DefinedBy.ARGUMENT);
        } catch (IllegalArgumentException invalid) {
            throw new SettingException("a source " + invalid.getMessage());
        }
    }

    private static SourceSpec spec(Address address, DefinedBy definedBy) {
        return new SourceSpec(
                SourceSpec.repositoryOf(address),
                address,
                "",
                Optional.empty(),
                OnDelete.KEEP,
                Optional.empty(),
                definedBy);
    }

    private static Address remote(String url) {
        return BundleDefinition.namesArchive(url)
                ? new Address.Bundle(BundleDefinition.ofArgument(url))
                : Address.Git.parse(url);
    }

    private static Address local(String argument) {
        Path path = Path.of(argument).toAbsolutePath().normalize();
        if (isBareRepository(path)) {
            return Address.Git.parse(path.toString());
        }
        if (BundleDefinition.namesArchive(argument) && Files.isRegularFile(path)) {
            return new Address.Bundle(BundleDefinition.ofArgument(argument));
        }
        if (!Files.isDirectory(path)) {
            throw new SettingException("the source " + path + " is neither a folder nor a Git URL nor a .tar.gz file");
        }
        return new Address.Folder(path);
    }

    private static boolean isBareRepository(Path path) {
        boolean looksBare = Files.isRegularFile(path.resolve("HEAD")) && Files.isDirectory(path.resolve("objects"));
        // One that is missing for now is an unreachable source, which must not stop the start.
        return looksBare || (path.toString().endsWith(".git") && !Files.exists(path));
    }

    private static SourceSpec ofConfig(Fields fields, Settings settings) {
        SourceSpec spec = SourceDefinition.ofConfig(fields, settings);
        if (spec.address() instanceof Address.Folder(Path path) && !Files.isDirectory(path)) {
            throw fields.invalid("path", "leads to " + path + ", which is not a folder");
        }
        return spec;
    }

    private static void requireDistinct(List<SourceSpec> specs) {
        Map<String, SourceSpec> byRepository = new HashMap<>();
        for (SourceSpec spec : specs) {
            SourceSpec other = byRepository.put(spec.repository(), spec);
            if (other != null) {
                throw new SettingException(
                        "the sources %s and %s would both be the repository %s; the config file can rename one"
                                .formatted(other, spec, spec.repository()));
            }
        }
    }
}
