package io.regolith.source;

import io.regolith.catalog.PolicyFiles;
import io.regolith.opabundle.Manifest;
import io.regolith.source.pull.BundleContents;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A tree of Rego as OPA would load it, without {@code group/name/version} folders. All of it is one policy. */
final class PlainLayout {
    /** Such as {@code 1.0}. A bare {@code v1} is as likely to be part of a package's name. */
    private static final Pattern IN_VERSION_FOLDER = Pattern.compile("(?:^|/)v?\\d++(?:\\.\\d++)++/$");

    private static final int NEAR_MISS_DEPTH = 2;

    private PlainLayout() {}

    /** The files that count, by their path from the scope.  */
    static Map<String, List<Tree.File>> files(Tree tree, String scope) {
        Map<String, List<Tree.File>> byPath = new TreeMap<>();
        for (Tree.File file : tree.files()) {
            if (file.path().startsWith(scope)) {
                BundleContents.pathInTree(file.path().substring(scope.length()))
                        .ifPresent(name -> byPath.computeIfAbsent(name, _ -> new ArrayList<>())
                                .add(file));
            }
        }
        return byPath;
    }

    /**
     * Whether these files, among which the {@link PolicyLayout} found no policy, are meant as plain Rego. A near miss
     * of that layout is not, and neither is what is left of one whose policies are gone.
     */
    static boolean isMeant(Map<String, List<Tree.File>> files) {
        if (files.containsKey(Manifest.FILE)) {
            return true;
        }
        boolean hasRules = files.keySet().stream()
                .anyMatch(path -> PolicyFiles.isRego(path) && !PolicyFiles.isTest(path) && !isInLibrary(path));
        return hasRules
                && files.values().stream()
                        .flatMap(List::stream)
                        .filter(file -> PolicyFiles.isRego(file.name()))
                        .noneMatch(PlainLayout::isNearMiss);
    }

    private static boolean isInLibrary(String path) {
        return path.regionMatches(true, 0, PolicyFiles.LIBRARY, 0, PolicyFiles.LIBRARY.length());
    }

    private static boolean isNearMiss(Tree.File module) {
        boolean deep =
                module.folder().chars().filter(character -> character == '/').count() >= NEAR_MISS_DEPTH;
        return (deep && module.name().equalsIgnoreCase(PolicyFiles.POLICY))
                || IN_VERSION_FOLDER.matcher(module.folder()).find();
    }
}
