package io.regolith.builtin.number;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;

import io.regolith.testing.Differential;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Numbers agree with OPA's digit for digit, above all near the edges of a {@code long} and of the mantissa. */
class NumberPropertyTest {
    @Test
    void arithmetic() {
        Differential.check(400, random -> switch (random.nextInt(8)) {
            case 0 -> "%s(%s)".formatted(pick(random, "abs", "round", "ceil", "floor"), number(random));
            case 1 ->
                "%s([%s, %s, %s])"
                        .formatted(pick(random, "sum", "product"), number(random), number(random), number(random));
            case 2 -> "format_int(%s, %d)".formatted(number(random), pick(random, 2, 8, 10, 16));
            case 3 -> "(%s / %s) * %s".formatted(number(random), number(random), number(random));
            default -> "%s %s %s".formatted(number(random), pick(random, "+", "-", "*", "/", "/", "%"), number(random));
        });
    }

    @Test
    void integers() {
        Differential.check(100, random -> {
            String integer = integer(random);
            return switch (random.nextInt(4)) {
                case 0 -> "bits.%s(%s, %s)".formatted(pick(random, "and", "or", "xor"), integer, number(random));
                case 1 -> "bits.%s(%s, %d)".formatted(pick(random, "lsh", "rsh"), integer, random.nextInt(-2, 130));
                case 2 -> "bits.negate(%s)".formatted(number(random));
                default ->
                    "numbers.range_step(%s, %s + %d, %d)"
                            .formatted(integer, integer, random.nextInt(-9, 9), random.nextInt(-1, 5));
            };
        });
    }

    @Test
    void numbersInText() {
        Differential.check(300, random -> {
            String amount = random.nextBoolean() ? number(random) : almostANumber(random);
            String unit = pick(random, "", "k", "K", "m", "M", "g", "T", "p", "e", "E", "b", "x")
                    + pick(random, "", "", "i", "I", "b", "iB");
            return random.nextInt(3) == 0
                    ? "to_number(%s) * 1".formatted(literal(amount))
                    : "units.%s(%s)".formatted(pick(random, "parse", "parse_bytes"), literal(amount + unit));
        });
    }

    private static String number(Random random) {
        return switch (random.nextInt(8)) {
            case 0, 1 -> integer(random);
            case 2, 3 -> random.nextInt(-20, 20) + "." + digits(random, 3);
            case 4 -> integer(random) + "." + digits(random, 25);
            case 5 -> "%d.%se%d".formatted(random.nextInt(-9, 10), digits(random, 20), random.nextInt(-400, 400));
            case 6 -> pick(random, "1", "5", "-25", "9.99999999999999999999") + "e" + random.nextInt(-25, 25);
            default -> pick(random, "0.0", "-0.0", "-0", "0.5", "-0.5", "2.50", "1.0", "0.125");
        };
    }

    private static String integer(Random random) {
        BigInteger magnitude =
                switch (random.nextInt(3)) {
                    case 0 -> BigInteger.valueOf(random.nextInt(12));
                    case 1 ->
                        BigInteger.TWO
                                .pow(pick(random, 31, 32, 53, 62, 63, 64, 65))
                                .add(BigInteger.valueOf(random.nextInt(-2, 3)));
                    default -> new BigInteger(random.nextInt(1, 100), random);
                };
        return (random.nextInt(3) == 0 ? magnitude.negate() : magnitude).toString();
    }

    private static String digits(Random random, int most) {
        return random.ints(random.nextInt(most) + 1, 0, 10)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining());
    }

    private static String almostANumber(Random random) {
        return Stream.generate(() -> pick(random, "1", "0", "25", "7", ".", "-", "+", "e", "_", "0x", "p1", "\"", " "))
                .limit(random.nextInt(5))
                .collect(Collectors.joining());
    }
}
