package io.regolith.source;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.RegoSource;
import io.regolith.release.Verdict;
import io.regolith.settings.Format;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder as a sync would read it, for the command line. The folder can also be one group, name or version of a
 * source, which then gives the policies their names and their library.
 */
public final class WorkingCopy {
    private static final Pattern VERSION = Pattern.compile("v?\\d++(?:\\.\\d++)*+");
    private static final int POLICY_DEPTH = 3;

    private final Path root;
    private final String repository;
    private final String scope;
    private final boolean isWhole;
    private final TreeReader.Reading reading;
    private final PolicyLayout layout;

    /**
     * The keys of a source's definition that change how its files are read.
     *
     * @param repository by default the name of the source's folder
     * @param scope the sub-folder that holds the policies, or empty
     * @param policy a {@code group/name/version} under which all the files are one policy
     */
    public record Options(
            @Nullable String repository,
            String scope,
            @Nullable String policy) {}

    /** Throws a {@link SourceException} if the folder cannot be read, and as a {@link Format} for invalid options. */
    public WorkingCopy(Path folder, Options options, Settings settings, List<DocumentFolder> documentFolders) {
        Path given = folder.toAbsolutePath().normalize();
        var address = new Address.Folder(given);
        List<Tree.File> files = FolderListing.of(address, "", _ -> {});
        this.scope = SourceSpec.parseScope(options.scope());
        if (!Files.isDirectory(given.resolve(scope))) {
            throw new SourceException(address, scope.isEmpty() ? "it is not a folder" : "it has no folder " + scope);
        }
        this.root = scope.isEmpty() && options.policy() == null ? rootOf(given, files) : given;
        this.isWhole = root.equals(given);
        this.repository =
                options.repository() == null ? nameOf(root) : SourceSpec.parseRepository(options.repository());
        var tree = new Tree(null, null, null, isWhole ? files : withLibrary(root, given));
        Optional<PolicyId> named =
                Optional.ofNullable(options.policy()).map(name -> SourceSpec.parsePolicy(repository, name));
        this.reading = new TreeReader(
                        repository, scope, named, settings.get(SourceSettings.MAX_FILE_SIZE), documentFolders)
                .read(tree);
        this.layout = PolicyLayout.of(repository, tree, scope);
    }

    public String repository() {
        return repository;
    }

    /** False if the folder is only a part of its source. */
    public boolean isWhole() {
        return isWhole;
    }

    /** All its policies, also those with a file that cannot be taken, sorted. */
    public List<PolicyId> policies() {
        return Stream.concat(
                        reading.policies().keySet().stream(),
                        reading.unreadable().stream().map(Verdict::policy))
                .sorted()
                .toList();
    }

    /** The revision that one of the {@link #policies} would get. */
    public PolicyFiles files(PolicyId id) throws CompileException {
        if (reading.policies().get(id) instanceof PolicyFiles files) {
            return files;
        }
        throw new CompileException(reading.unreadable().stream()
                .filter(verdict -> verdict.policy().equals(id))
                .flatMap(verdict -> verdict.diagnostics().stream())
                .toList());
    }

    /** The faults of files that belong to no policy. */
    public List<Diagnostic> strays() {
        return reading.strays();
    }

    /** Where the file of a diagnostic lies. That of a stray has no policy. */
    public Path locate(@Nullable PolicyId id, String file) {
        if (id == null) {
            return root.resolve(file);
        }
        Map<String, List<Tree.File>> own = layout.policies().get(id);
        List<Tree.File> found =
                own == null ? null : own.getOrDefault(file, layout.library().get(file));
        return root.resolve(found == null ? scope + file : found.getFirst().path());
    }

    /** The folder above the group, if this one holds nothing but policies of a source further up. */
    private static Path rootOf(Path folder, List<Tree.File> files) {
        List<Tree.File> modules = files.stream()
                .filter(file -> file.name().equalsIgnoreCase(PolicyFiles.POLICY))
                .toList();
        boolean isSourceItself =
                Files.exists(folder.resolve(".git")) || Files.exists(folder.resolve(PolicyFiles.MANIFEST));
        if (isSourceItself
                || modules.stream().anyMatch(module -> Path.of(module.path()).getNameCount() > POLICY_DEPTH)) {
            return folder;
        }
        return modules.stream()
                .flatMap(module -> rootAbove(folder, module).stream())
                .findFirst()
                .orElse(folder);
    }

    /** The package tells. In a folder that is named like a version, a wrong package is still to be reported as one. */
    private static Optional<Path> rootAbove(Path folder, Tree.File module) {
        Path path = folder.resolve(module.folder());
        int depth = path.getNameCount();
        if (depth <= POLICY_DEPTH) {
            return Optional.empty();
        }
        String version = path.getName(depth - 1).toString();
        return PolicyId.ifValid(
                        "any",
                        path.getName(depth - 3).toString(),
                        path.getName(depth - 2).toString(),
                        version)
                .filter(id ->
                        (module.folder().isEmpty() && VERSION.matcher(version).matches()) || declares(module, id))
                .map(_ -> path.resolve("../../..").normalize());
    }

    private static boolean declares(Tree.File module, PolicyId id) {
        try {
            return new RegoSource(Content.of(module.read()).rego())
                    .declaredPackage()
                    .filter(declared -> declared.path().equals(id.packagePath()))
                    .isPresent();
        } catch (IOException _) {
            return false; // The reader reports it.
        }
    }

    /** Nothing else of the root is listed, since it may be a home folder. */
    private static List<Tree.File> withLibrary(Path root, Path part) {
        Path library = root.resolve(PolicyFiles.LIBRARY);
        boolean addsLibrary = Files.isDirectory(library, LinkOption.NOFOLLOW_LINKS) && !part.startsWith(library);
        return (addsLibrary ? Stream.of(part, library) : Stream.of(part))
                .flatMap(folder ->
                        FolderListing.of(new Address.Folder(folder), root.relativize(folder) + "/", _ -> {}).stream())
                .toList();
    }

    /** A folder can be checked under any name, but a reserved one would be spared some of the checks. */
    private static String nameOf(Path root) {
        String name = Address.lastSegmentOf(root.toString());
        return PolicyId.isValidPart(name) && !PolicyId.isReserved(name) ? name : "local";
    }
}
