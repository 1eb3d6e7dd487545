package io.regolith.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FileDiffTest {
    @Test
    void theHunksTurnTheOldFileIntoTheNewOne() {
        var random = new Random(1);
        for (int round = 0; round < 300; round++) {
            List<String> before = random.ints(random.nextInt(60), 0, 30)
                    .mapToObj(Integer::toString)
                    .toList();
            List<String> after = before.stream()
                    .flatMap(line -> switch (random.nextInt(20)) {
                        case 0 -> Stream.empty();
                        case 1 -> Stream.of("new", line);
                        default -> Stream.of(line);
                    })
                    .toList();
            assertThat(apply(hunks(String.join("\n", before), String.join("\n", after)), before))
                    .isEqualTo(after);
        }
    }

    @Test
    void lineEndsAndAByteOrderMarkAreNoDifference() {
        assertThat(hunks("a\nb\n", "\uFEFFa\r\nb")).isEmpty();
    }

    private static List<FileDiff.Hunk> hunks(String before, String after) {
        return FileDiff.between(file(before), file(after)).stream()
                .flatMap(diff -> diff.hunks().stream())
                .toList();
    }

    private static PolicyFiles file(String text) {
        return new PolicyFiles(Map.of("policy.rego", Content.of(text)));
    }

    private static List<String> apply(List<FileDiff.Hunk> hunks, List<String> before) {
        List<String> after = new ArrayList<>();
        int read = 0;
        for (FileDiff.Hunk hunk : hunks) {
            after.addAll(before.subList(read, hunk.fromRow() - 1));
            read = hunk.fromRow() - 1;
            assertThat(hunk.toRow()).isEqualTo(after.size() + 1);
            for (String line : hunk.lines()) {
                if (!line.startsWith("+")) {
                    assertThat(line.substring(1)).isEqualTo(before.get(read++));
                }
                if (!line.startsWith("-")) {
                    after.add(line.substring(1));
                }
            }
        }
        after.addAll(before.subList(read, before.size()));
        return after;
    }
}
