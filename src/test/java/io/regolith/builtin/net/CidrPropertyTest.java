package io.regolith.builtin.net;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;

import io.regolith.testing.Differential;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Addresses come from small pools, so that networks often touch, nest and overlap. */
class CidrPropertyTest {
    @Test
    void agreesWithOpa() {
        Differential.check(400, random -> switch (random.nextInt(7)) {
            case 0 -> "net.cidr_contains(%s, %s)".formatted(literal(network(random)), literal(either(random)));
            case 1 -> "net.cidr_intersects(%s, %s)".formatted(literal(network(random)), literal(network(random)));
            case 2, 3 -> "net.cidr_is_valid(%s)".formatted(literal(damaged(random, network(random))));
            case 4 -> "net.cidr_expand(%s)".formatted(literal(pick(random, v4(random) + "/30", v6(random) + "/127")));
            case 5 -> "net.cidr_merge(%s)".formatted(list(random, () -> mergeable(random)));
            default ->
                "net.cidr_contains_matches(%s, %s)"
                        .formatted(list(random, () -> network(random)), list(random, () -> either(random)));
        });
    }

    private static String either(Random random) {
        return pick(random, v4(random), v6(random), network(random));
    }

    private static String network(Random random) {
        return random.nextBoolean() ? v4(random) + "/" + random.nextInt(33) : v6(random) + "/" + random.nextInt(129);
    }

    /** OPA garbles or crashes on a merge of IPv6 networks that start with a zero byte, so none of these does. */
    private static String mergeable(Random random) {
        return switch (random.nextInt(8)) {
            case 0 -> v4(random);
            case 1 -> v4(random) + "/" + random.nextInt(33);
            case 2, 3 -> "fd00::%x/%d".formatted(random.nextInt(16), random.nextInt(125, 129));
            case 4 -> "fd00:0:0:%x::/%d".formatted(random.nextInt(4), random.nextInt(63, 66));
            default -> "192.168.0.%d/%d".formatted(random.nextInt(16), random.nextInt(29, 33));
        };
    }

    private static String v4(Random random) {
        return joined(4, ".", () -> pick(random, "0", "0", "0", "1", "10", "128", "255"));
    }

    private static String v6(Random random) {
        Supplier<String> group = () -> pick(random, "0", "0", "0", "1", "00aB", "ffff");
        return switch (random.nextInt(5)) {
            case 0 -> joined(8, ":", group);
            case 1 -> "::ffff:" + v4(random);
            case 2 -> joined(6, ":", group) + ":" + v4(random);
            default -> joined(random.nextInt(5), ":", group) + "::" + joined(random.nextInt(5), ":", group);
        };
    }

    private static String damaged(Random random, String text) {
        int at = random.nextInt(text.length());
        return text.substring(0, at)
                + pick(random, "", "", ":", "::", ".", "0", "1:", "9", "f", "%", "/", " ", "-")
                + text.substring(at + random.nextInt(2));
    }

    private static String list(Random random, Supplier<String> element) {
        return "[" + joined(random.nextInt(8), ", ", () -> literal(element.get())) + "]";
    }

    private static String joined(int count, String separator, Supplier<String> part) {
        return Stream.generate(part).limit(count).collect(Collectors.joining(separator));
    }
}
