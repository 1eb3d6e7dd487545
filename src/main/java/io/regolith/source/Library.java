package io.regolith.source;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.RegoSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The modules under a tree's {@code lib/}, and which of them a policy can reach. A module that is left out would make a
 * rule undefined and {@code not denied} true, so every doubt counts as reaching.
 */
public final class Library {
    private static final String USUAL_ROOT = "lib";

    /** Each sync looks at every module again, and few have changed. */
    private static final LoadingCache<Content, Outline> OUTLINES =
            Caffeine.newBuilder().weakKeys().build(Outline::of);

    private final PackageNode root = new PackageNode();
    private final Map<String, Outline> outlines = new HashMap<>();
    private final List<String> withoutPackage = new ArrayList<>();

    /** Adds a module by the path that it has in a revision. */
    public void add(String path, Content module) {
        Outline outline = OUTLINES.get(module);
        if (outline.packagePath() == null) {
            addUnknown(path);
        } else {
            outlines.put(path, outline);
            root.make(outline.packagePath()).modules.add(path);
        }
    }

    /**
     * Adds a module whose package cannot be read. It is taken to be in the packages that its path suggests, and in
     * whichever one below {@code lib} is asked for and not found.
     */
    void addUnknown(String path) {
        withoutPackage.add(path);
        List<String> names = List.of(path.substring(0, path.lastIndexOf('.')).split("/"));
        root.make(names).modules.add(path);
        root.make(names.subList(1, names.size())).modules.add(path);
        if (names.size() > 2) {
            root.make(names.subList(0, names.size() - 1)).modules.add(path);
        }
    }

    /** The paths of the library modules that these files of a policy can reach, directly or through one another. */
    public SortedSet<String> reachedFrom(Map<String, Content> files) {
        var search = new Search();
        if (!root.children.isEmpty()) {
            files.forEach((path, content) -> {
                if (PolicyFiles.isRego(path)) {
                    search.startAt(OUTLINES.get(content));
                }
            });
        }
        return search.finish();
    }

    /** What matters of a module here. */
    private record Outline(@Nullable List<String> packagePath, Set<List<String>> references) {
        static Outline of(Content module) {
            var source = new RegoSource(module.rego());
            List<String> declared = source.declaredPackage()
                    .map(RegoSource.Declaration::path)
                    .filter(path -> !path.isEmpty() && path.stream().noneMatch(name -> name.contains("\\")))
                    .orElse(null);
            return new Outline(declared, source.dataReferences());
        }
    }

    /** A node in the tree of package names. */
    private static final class PackageNode {
        final Map<String, PackageNode> children = new HashMap<>();
        final List<String> modules = new ArrayList<>();

        PackageNode make(List<String> path) {
            PackageNode found = this;
            for (String name : path) {
                found = found.children.computeIfAbsent(name, _ -> new PackageNode());
            }
            return found;
        }
    }

    private final class Search {
        private final SortedSet<String> reached = new TreeSet<>();
        private final Set<List<String>> seen = new HashSet<>();
        private final Queue<List<String>> pending = new ArrayDeque<>();

        /** A policy's answer is all of its package, so library modules in that package or below it are part of it. */
        void startAt(Outline module) {
            follow(Stream.concat(Stream.ofNullable(module.packagePath()), module.references().stream())
                    .toList());
        }

        SortedSet<String> finish() {
            while (!pending.isEmpty()) {
                if (!resolve(pending.remove())) {
                    withoutPackage.forEach(this::reach);
                }
            }
            return reached;
        }

        private void follow(Collection<List<String>> references) {
            references.stream().filter(seen::add).forEach(pending::add);
        }

        /** Reaches the packages on the way along a reference and all below its end. False if one seems to be missing. */
        private boolean resolve(List<String> reference) {
            PackageNode current = root;
            boolean found = false;
            for (String name : reference) {
                current = current.children.get(name);
                if (current == null) {
                    return found || !reference.getFirst().equals(USUAL_ROOT);
                }
                current.modules.forEach(this::reach);
                found |= !current.modules.isEmpty();
            }
            reachAllIn(current);
            return true;
        }

        private void reachAllIn(PackageNode top) {
            Queue<PackageNode> below = new ArrayDeque<>(List.of(top));
            while (!below.isEmpty()) {
                PackageNode next = below.remove();
                next.modules.forEach(this::reach);
                below.addAll(next.children.values());
            }
        }

        private void reach(String path) {
            if (reached.add(path) && outlines.get(path) instanceof Outline module) {
                follow(module.references());
            }
        }
    }
}
