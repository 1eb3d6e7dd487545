package io.regolith.source.pull;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.RegoSource;
import io.regolith.opabundle.Manifest;
import io.regolith.value.DataTree;
import io.regolith.value.RegoObject;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Joins the bundles of one source, as OPA does: a rule in one can use the rules and the data of another. */
final class Merger {
    private static final List<String> MANIFESTS = List.of("system", "bundles");

    private Merger() {}

    /** With several bundles, each one's modules lie in a folder of its name. */
    static BundleContents merge(SortedMap<String, BundleContents> byName) throws PullException {
        SortedMap<String, Content> files = new TreeMap<>();
        var data = new DataTree(RegoObject.EMPTY);
        Manifest joint = jointManifest(byName);
        for (Map.Entry<String, BundleContents> bundle : byName.entrySet()) {
            for (Map.Entry<String, Content> file : bundle.getValue().files().entrySet()) {
                boolean inFolder = byName.size() > 1 && PolicyFiles.isRego(file.getKey());
                String path = inFolder ? bundle.getKey() + "/" + file.getKey() : file.getKey();
                if (files.put(path, file.getValue()) != null) {
                    throw new PullException("more than one bundle has " + path);
                }
            }
            add(data, List.of(), bundle.getValue().data());
        }
        if (readsManifests(files)) {
            for (Map.Entry<String, BundleContents> bundle : byName.entrySet()) {
                Manifest own = bundle.getValue().manifest();
                RegoObject manifest =
                        Manifest.of(own.revision(), own.roots(), own.json()).json();
                add(data, MANIFESTS, RegoObject.of(bundle.getKey(), RegoObject.of("manifest", manifest)));
            }
        }
        return new BundleContents(joint, files, (RegoObject) data.value());
    }

    private static Manifest jointManifest(SortedMap<String, BundleContents> byName) throws PullException {
        List<String> roots = byName.values().stream()
                .flatMap(bundle -> bundle.manifest().roots().stream())
                .toList();
        Optional<String> overlap = Manifest.overlap(roots);
        if (overlap.isPresent()) {
            throw new PullException(
                    "each of the bundles " + byName.keySet() + " needs roots of its own, but " + overlap.get());
        }
        String revision = byName.entrySet().stream()
                .map(bundle -> (byName.size() > 1 ? bundle.getKey() + "=" : "")
                        + bundle.getValue().manifest().revision())
                .collect(Collectors.joining(" "));
        return Manifest.of(revision, roots, RegoObject.EMPTY);
    }

    /** Other policies go without them, or each new revision of a bundle would store and parse all its data anew. */
    private static boolean readsManifests(Map<String, Content> files) {
        return files.entrySet().stream()
                .filter(file -> PolicyFiles.isRego(file.getKey()))
                .flatMap(module -> new RegoSource(module.getValue().rego()).dataReferences().stream())
                .anyMatch(path ->
                        path.equals(MANIFESTS.subList(0, 1)) || Collections.indexOfSubList(path, MANIFESTS) == 0);
    }

    private static void add(DataTree data, List<String> path, RegoObject value) throws PullException {
        if (!data.merge(path, value)) {
            throw new PullException("the bundles' data collides below /" + String.join("/", path));
        }
    }
}
