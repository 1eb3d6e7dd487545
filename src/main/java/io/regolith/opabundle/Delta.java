package io.regolith.opabundle;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Limits;
import io.regolith.builtin.encoding.UrlPart;
import io.regolith.value.DataTree;
import io.regolith.value.Lookup;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A delta bundle: changes to the data of the bundle before it. */
public final class Delta {
    private static final String FILE = "patch.json";

    private final Manifest manifest;
    private final List<RegoValue> operations;

    private Delta(Manifest manifest, List<RegoValue> operations) {
        this.manifest = manifest;
        this.operations = operations;
    }

    /** Empty for a snapshot. OPA would take a patch without operations for an empty snapshot, and erase all rules. */
    public static Optional<Delta> of(OpaBundle bundle) throws InvalidBundleException {
        Optional<String> path = bundle.onlyFileNamed(FILE);
        if (path.isEmpty()) {
            return Optional.empty();
        }
        RegoValue listed = bundle.document(path.get()).get(RegoString.of("data"));
        List<RegoValue> operations = listed instanceof RegoArray array ? array.values() : List.of();
        if (bundle.files().keySet().stream().anyMatch(file -> Documents.isData(file) || file.endsWith(".rego"))) {
            if (operations.isEmpty()) {
                return Optional.empty();
            }
            throw new InvalidBundleException("a delta can hold neither Rego nor data beside its " + FILE);
        }
        if (!(listed instanceof RegoArray)) {
            throw new InvalidBundleException(FILE + ": data must be a list of operations");
        }
        return Optional.of(new Delta(bundle.manifest(), operations));
    }

    public Manifest manifest() {
        return manifest;
    }

    /** The data after all operations, given the manifest and the data of the bundle before. */
    public RegoObject applyTo(Manifest before, RegoObject data) throws InvalidBundleException {
        if (!before.roots().equals(manifest.roots())) {
            throw new InvalidBundleException("a delta must have the roots of the bundle before it, " + before.roots());
        }
        var tree = new DataTree(data);
        for (int index = 0; index < operations.size(); index++) {
            try {
                apply(operations.get(index), tree);
            } catch (InvalidBundleException fault) {
                throw new InvalidBundleException("%s: data[%d] %s".formatted(FILE, index, fault.getMessage()));
            }
        }
        return (RegoObject) tree.value();
    }

    private void apply(RegoValue operation, DataTree tree) throws InvalidBundleException {
        List<String> path = path(Lookup.at(operation, "path"));
        RegoValue value = Objects.requireNonNullElse(Lookup.at(operation, "value"), RegoNull.NULL);
        boolean applied =
                switch (Lookup.textOrEmpty(operation, "op")) {
                    case "upsert" -> tree.upsert(path, value);
                    case "remove" -> tree.remove(path);
                    case "replace" -> tree.remove(path) && tree.upsert(path, value);
                    default -> throw new InvalidBundleException("needs the op upsert, remove or replace");
                };
        if (!applied) {
            throw new InvalidBundleException("has a path that leads nowhere in the data");
        }
    }

    /** A path is a JSON pointer with the escapes of a URL. */
    private List<String> path(@Nullable RegoValue pointer) throws InvalidBundleException {
        String text = pointer instanceof RegoString string ? string.value().replaceAll("^/++|(?<!/)/++$", "") : "";
        List<String> path;
        try {
            path = Stream.of(text.split("/"))
                    .map(segment ->
                            UrlPart.PATH.unescape(segment).replace("~1", "/").replace("~0", "~"))
                    .toList();
        } catch (BuiltinException _) {
            throw new InvalidBundleException("has a path with a malformed percent escape");
        }
        if (text.isEmpty() || path.size() > Limits.DEFAULT.depth()) {
            throw new InvalidBundleException("needs a path of 1 to " + Limits.DEFAULT.depth() + " segments");
        }
        if (!manifest.owns(path)) {
            throw new InvalidBundleException("has a path outside the roots " + manifest.roots());
        }
        return path;
    }
}
