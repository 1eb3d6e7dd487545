package io.regolith.testing;

import io.regolith.value.Utf8;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates strings, as text and as Rego, for differential tests. */
public final class RandomText {
    private RandomText() {}

    /** Up to this many of the fragments, which are separated by spaces. A {@code ␣} in one stands for a space. */
    public static String of(Random random, int most, String fragments) {
        return repeat(random, most, "", () -> one(random, fragments));
    }

    public static String one(Random random, String fragments) {
        return Differential.pick(random, fragments.strip().split("[ \n]+")).replace('␣', ' ');
    }

    public static String repeat(Random random, int most, String separator, Supplier<String> part) {
        return Stream.generate(part).limit(random.nextInt(most + 1)).collect(Collectors.joining(separator));
    }

    /** An expression for a string of the fragments. Now and then its first or last bytes are cut off. */
    public static String expression(Random random, int most, String fragments) {
        String text = of(random, most, fragments);
        byte[] bytes = Utf8.encode(text);
        if (bytes.length < 2 || random.nextInt(6) > 0) {
            return Differential.literal(text);
        }
        int start = random.nextInt(2);
        return "hex.decode(\"%s\")".formatted(HexFormat.of().formatHex(bytes, start, bytes.length - 1 + start));
    }

    /** Makes the answer show bytes that are not UTF-8, which JSON would hide. */
    public static String exactly(String expression) {
        return "sprintf(\"%v\", [[" + expression + "]])";
    }
}
