package io.regolith.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChangedObjectTest {
    @Test
    void aChangedObjectIsTheOneThatABuilderWouldMake() {
        var random = new Random(9);
        Map<RegoValue, RegoValue> entries = new HashMap<>();
        RegoObject object = RegoObject.EMPTY;
        for (int step = 0; step < 3000; step++) {
            RegoString key = RegoString.of("k" + random.nextInt(step < 1000 ? 4 : 90));
            if (random.nextInt(3) == 0) {
                entries.remove(key);
                object = object.without(key);
            } else {
                RegoValue value = nested(random.nextInt(5), step);
                entries.put(key, value);
                object = object.with(key, value);
            }
            RegoObject built = RegoObject.copyOf(entries);
            assertThat((Object) object).isEqualTo(built);
            assertThat(object.weight()).isEqualTo(built.weight());
            assertThat(object.depth()).isEqualTo(built.depth());
            assertThat(built.keys().stream().map(object::get).toList()).isEqualTo(built.values());
        }
    }

    private static RegoValue nested(int depth, int number) {
        return depth == 0 ? RegoString.of("v" + number) : RegoArray.of(nested(depth - 1, number));
    }
}
