package io.regolith.api;

import io.regolith.access.Caller;
import io.regolith.access.Role;
import io.regolith.builtin.Limits;
import io.regolith.catalog.PolicyId;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;

/** The report of a revision's tests and replay, whose examples quote recorded decisions. */
final class ReportView {
    /** A report nests a few levels around values that were within the limit. */
    private static final JsonReader JSON = new JsonReader(Limits.MAX_DEPTH + 16);

    private ReportView() {}

    /** For a reader without the right to inputs, an example keeps only the id of its decision. */
    static String of(String report, PolicyId policy, Caller reader) {
        if (reader.may(Role.INPUTS, policy.repository())) {
            return report;
        }
        try {
            return JsonWriter.PLAIN.toText(withheld(JSON.read(report)));
        } catch (JsonException damaged) {
            throw new IllegalStateException("a stored report is not JSON", damaged);
        }
    }

    private static RegoValue withheld(RegoValue value) {
        return switch (value) {
            case RegoObject example
            when example.get("decision") instanceof RegoString id ->
                RegoObject.builder().put("decision", id).put("withheld", true).build();
            case RegoObject object -> {
                RegoObject.Builder rest = RegoObject.builder();
                object.forEach((key, entry) -> rest.put(key, withheld(entry)));
                yield rest.build();
            }
            case RegoArray array ->
                RegoArray.copyOf(
                        array.values().stream().map(ReportView::withheld).toList());
            default -> value;
        };
    }
}
