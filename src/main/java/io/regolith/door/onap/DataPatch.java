package io.regolith.door.onap;

import io.regolith.catalog.DataEdit;
import io.regolith.door.onap.deploy.Deployed;
import io.regolith.door.onap.deploy.DottedName;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.stream.Stream;

/** A request to patch the data at a path, which only the policy that owns that path may do. */
record DataPatch(List<String> path, Envelope request) {
    private static final int MAX_OPERATIONS = 10_000;

    /** Throws a {@link Problem} for the first fault, in the order in which ONAP looks for them. */
    List<DataEdit> edits(Deployed deployed) {
        String name = request.policyName();
        List<DottedName> keys = deployed.find(name)
                .orElseThrow(() -> Problem.invalid("Policy associated with the patch request does not exists"))
                .dataKeys();
        if (keys.stream().noneMatch(key -> key.covers(new DottedName(path)))) {
            throw Problem.invalid("Dynamic Data add/replace/remove for policy '%s' expected under url path '%s'"
                    .formatted(name, keys));
        }
        if (request.items().size() > MAX_OPERATIONS) {
            throw Problem.invalid("a patch can have at most %d operations".formatted(MAX_OPERATIONS));
        }
        return request.items().stream()
                .map(item -> edit(Members.of(item, "an item of data")))
                .toList();
    }

    private DataEdit edit(Members item) {
        DataEdit.Operation operation =
                switch (item.string("op").orElse("")) {
                    case "add" -> DataEdit.Operation.ADD;
                    case "replace" -> DataEdit.Operation.REPLACE;
                    case "remove" -> DataEdit.Operation.REMOVE;
                    default -> throw Problem.invalid("Error in getting op type: op must be add, remove or replace");
                };
        RegoValue value = operation == DataEdit.Operation.REMOVE
                ? RegoNull.NULL
                : item.json().get("value");
        if (value == null) {
            throw Problem.invalid("Error in getting data value: add and replace need a value");
        }
        List<String> below = DataPaths.ofPointer(item.string("path").orElse(""));
        if (below.isEmpty()) {
            throw Problem.invalid(
                    "Error in getting data path: path must be a JSON pointer to something below the URL's path");
        }
        return new DataEdit(
                operation, Stream.concat(path.stream(), below.stream()).toList(), value);
    }
}
