package io.regolith.builtin.text;

import io.regolith.testing.Differential;
import io.regolith.testing.RandomText;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class StringPropertyTest {
    private static final String PIECES = "a a a b b ab é é ß İ ǅ Σ 😀 😀 \uFFFD ␣ \t \u0085 \u00A0 \u001C ,";

    @Test
    void stringFunctionsAgreeWithOpa() {
        Differential.check(500, random -> RandomText.exactly(call(random)));
    }

    /** Operands this long leave the quick paths for the ones that bound the worst case. */
    @Test
    void longOperandsAgreeWithOpa() {
        Differential.check(100, random -> {
            Supplier<String> needle =
                    () -> Differential.literal("a".repeat(random.nextInt(30, 40)) + RandomText.of(random, 2, "a b é"));
            String text =
                    Differential.literal(RandomText.of(random, 12, "a".repeat(17) + " aaaaaaaaaaaa aaaaaaaaaaa b é"));
            return switch (random.nextInt(3)) {
                case 0 ->
                    "%s(%s, %s)"
                            .formatted(
                                    RandomText.one(random, "indexof indexof_n split strings.count trim contains"),
                                    text,
                                    needle.get());
                case 1 -> "replace(%s, %s, \"-\")".formatted(text, needle.get());
                default ->
                    "strings.replace_n(%s, %s)".formatted(table(RandomText.repeat(random, 9, ", ", needle)), text);
            };
        });
    }

    /** Compares every character's case and printability, which depend on the version of Unicode. */
    @Test
    void everyCharacterAgreesWithOpa() {
        Differential.check(4, random -> {
            int first = random.nextInt(16) * 0x2000;
            return ("crypto.md5(concat(\"\", [sprintf(\"%%q%%s%%s\", [c, lower(c), upper(c)]) |"
                            + " some n in numbers.range(%d, %d); c := sprintf(\"%%c\", [n])]))")
                    .formatted(first, first + 0x1FFF);
        });
    }

    private static String call(Random random) {
        String text = RandomText.expression(random, 8, PIECES);
        Supplier<String> part = () -> RandomText.expression(random, 2, PIECES);
        Supplier<String> parts = () -> RandomText.repeat(random, 4, ", ", part);
        return switch (random.nextInt(12)) {
            case 0 -> "%s(%s)".formatted(RandomText.one(random, "lower upper trim_space strings.reverse"), text);
            case 1 -> "substring(%s, %d, %d)".formatted(text, random.nextInt(-1, 6), random.nextInt(-1, 6));
            case 2 -> "strings.split_n(%s, %s, %d)".formatted(text, part.get(), random.nextInt(-4, 5));
            case 3 -> "replace(%s, %s, %s)".formatted(text, part.get(), part.get());
            case 4 -> "strings.replace_n(%s, %s)".formatted(table(parts.get()), text);
            case 5 -> "concat(%s, [%s])".formatted(part.get(), parts.get());
            case 6 ->
                "strings.any_%s_match(%s, [%s])"
                        .formatted(
                                RandomText.one(random, "prefix suffix"),
                                random.nextBoolean() ? text : "[" + parts.get() + "]",
                                parts.get());
            default -> "%s(%s, %s)".formatted(RandomText.one(random, """
                            contains startswith endswith indexof indexof_n strings.count split
                            trim trim_left trim_right trim_prefix trim_suffix
                            """), text, part.get());
        };
    }

    private static String table(String keys) {
        return "{key: sprintf(\"<%x>\", [key]) | some key in untyped([" + keys + "])}";
    }
}
