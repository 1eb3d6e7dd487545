package io.regolith.builtin.identifier;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;

import io.regolith.testing.Differential;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Versions and UUIDs are read as OPA reads them. */
class IdentifierPropertyTest {
    @Test
    void versions() {
        Differential.check(
                200,
                random -> random.nextInt(3) == 0
                        ? "semver.is_valid(%s)".formatted(version(random))
                        : "semver.compare(%s, %s)".formatted(version(random), version(random)));
    }

    @Test
    void uuids() {
        Differential.check(100, random -> {
            long versionBits = (long) random.nextInt(5) << 12;
            String uuid = new UUID((random.nextLong() & ~0xF000L) | versionBits, random.nextLong()).toString();
            String text = pick(
                    random,
                    uuid,
                    uuid.replace("-", ""),
                    "{" + uuid + "}",
                    "urn:UUID:" + uuid,
                    "é" + uuid + "}",
                    uuid + "0");
            return "uuid.parse(%s)".formatted(literal(text));
        });
    }

    private static String version(Random random) {
        String core = pick(random, "1.0.0", "1.0.0", "1.0.0", "1.0.0", "v1.0.0", "1.10.0", "1.2.3", "1.02.3", "1.0");
        return literal(core
                + pick(random, "", "-" + identifiers(random), "-" + identifiers(random))
                + pick(random, "", "", "+" + identifiers(random)));
    }

    private static String identifiers(Random random) {
        return Stream.generate(
                        () -> pick(random, "0", "1", "2", "10", "a", "a", "B", "rc1", "-", "0a", "01", "01-", ""))
                .limit(random.nextInt(1, 3))
                .collect(Collectors.joining("."));
    }
}
