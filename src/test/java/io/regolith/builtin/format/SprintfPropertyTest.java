package io.regolith.builtin.format;

import io.regolith.testing.Differential;
import io.regolith.testing.RandomText;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SprintfPropertyTest {
    @Test
    void directivesAgreeWithOpa() {
        Differential.check(500, random -> {
            String directive = "%" + RandomText.of(random, 3, "# 0 + - ␣")
                    + RandomText.of(random, 1, "1 7 12 30")
                    + RandomText.of(random, 1, ". .0 .1 .2 .5 .13 .20")
                    + RandomText.one(random, "v v d s q x X o O b c U e E f F g G t T z");
            return RandomText.exactly("sprintf(\"%s\", [%s])".formatted(directive, argument(random)));
        });
    }

    @Test
    void faultyFormatsAgreeWithOpa() {
        Differential.check(
                300,
                random -> "sprintf(\"%s\", [%s])"
                        .formatted(
                                RandomText.of(
                                        random,
                                        9,
                                        "% % % % d s v w p [1] [2] [0] [9] [ ] [x] * * . 3 - 0 é 99999999999"),
                                RandomText.repeat(
                                        random,
                                        3,
                                        ", ",
                                        () -> RandomText.one(random, "4 -6 0 2000000 1.5 \"a\" null"))));
    }

    private static String argument(Random random) {
        return switch (random.nextInt(8)) {
            case 0 -> RandomText.expression(random, 4, "a Z é 😀 \" ' ` \\ \t \n \u007F \u00AD \uFEFF ␣");
            case 1 -> RandomText.one(random, "true null [1,\"é\"] {\"a\":{2.50}} set() 1e400 0 39 34 55296 128512 -1");
            case 2 -> Long.toString(random.nextLong() >> random.nextInt(64));
            case 3 -> RandomText.one(random, "1 -1 -9") + "2233720368547758" + random.nextInt(1000, 99999);
            case 4 ->
                RandomText.one(random, "0.0 -0.0 0.5 2.5 1.0 1e5 1e6 1e21 999999.5 0.0001 0.00001 5e-324 2e-323 1e23");
            case 5 -> Double.toString(Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1070, 1020)));
            default -> Double.toString(random.nextInt(-99999, 99999) / Math.pow(10, random.nextInt(7)));
        };
    }
}
