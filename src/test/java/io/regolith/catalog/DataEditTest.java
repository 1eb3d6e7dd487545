package io.regolith.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.catalog.DataEdit.Operation;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DataEditTest {
    @Test
    void editsAgreeWithAMapHoweverTheyAreGrouped() {
        var random = new Random(9);
        Map<RegoValue, RegoValue> expected = new HashMap<>();
        RegoObject document = RegoObject.of("users", RegoObject.EMPTY);
        for (int size = 1; size < 60; size++) {
            List<DataEdit> edits = new ArrayList<>();
            while (edits.size() < size) {
                RegoString key = RegoString.of("u" + random.nextInt(50));
                RegoNumber value = RegoNumber.of(random.nextInt());
                Operation operation =
                        expected.containsKey(key) ? List.of(Operation.values()).get(random.nextInt(3)) : Operation.ADD;
                expected.compute(key, (_, _) -> operation == Operation.REMOVE ? null : value);
                edits.add(new DataEdit(operation, List.of("users", key.value()), value));
            }
            document = DataEdit.applyAll(edits, document);

            RegoObject wanted = RegoObject.of("users", RegoObject.copyOf(expected));
            assertThat(document).isEqualTo(wanted);
            assertThat(document.weight()).isEqualTo(wanted.weight());
        }
    }

    /** With a copy of the array for each edit, this would take minutes. */
    @Test
    void theLargestPatchFitsALongArray() {
        var append = new DataEdit(Operation.ADD, List.of("list", "-"), RegoNull.NULL);

        RegoObject patched = DataEdit.applyAll(Collections.nCopies(10_000, append), list(1_000_000));

        assertThat(patched.equals(list(1_010_000))).isTrue();
    }

    private static RegoObject list(int length) {
        return RegoObject.of("list", RegoArray.copyOf(Collections.nCopies(length, RegoNull.NULL)));
    }
}
