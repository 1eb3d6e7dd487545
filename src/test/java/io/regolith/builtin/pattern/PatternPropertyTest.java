package io.regolith.builtin.pattern;

import io.regolith.testing.Differential;
import io.regolith.testing.RandomText;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PatternPropertyTest {
    private static final String SUBJECT = "a a a b b A B k K \u212A ſ 1 _ - . / ␣ é É 😀 \uFFFD \r";

    @Test
    void regularExpressionsAgreeWithOpa() {
        Differential.check(600, random -> {
            String pattern = Differential.literal(choice(random, 2));
            String subject = RandomText.expression(random, 8, SUBJECT).replace("\\r", "\\n");
            return RandomText.exactly(
                    switch (random.nextInt(6)) {
                        case 0 -> "regex.split(%s, %s)".formatted(pattern, subject);
                        case 1 -> "regex.find_n(%s, %s, %d)".formatted(pattern, subject, random.nextInt(-1, 4));
                        case 2 -> "regex.find_all_string_submatch_n(%s, %s, -1)".formatted(pattern, subject);
                        case 3 ->
                            "regex.replace(%s, %s, \"%s\")"
                                    .formatted(
                                            subject,
                                            pattern,
                                            RandomText.of(random, 3, "$0 $1 ${2} $n ${n $$ $ $01 x -"));
                        default -> "regex.match(%s, %s)".formatted(pattern, subject);
                    });
        });
    }

    @Test
    void syntaxAgreesWithOpa() {
        Differential.check(
                400,
                random -> "regex.find_n(%s, \"ab-]{1}:\\\\Q\\u0001\", -1)"
                        .formatted(Differential.literal(RandomText.of(random, 6, """
                        a b - ( ) ) (? (?i) (?i-s: (?-) (?P<n> (?<n> (?P= [ [ ] ] [^ [: :] [:alpha:] [:^foo:] { } {1} {2,}
                        {2,1} {01} {,1} {40} {1001} * + ? | ^ $ \\ \\Q \\E \\1 \\01 \\8 \\x4 \\x{61} \\x{110000} \\pL \\p{ \\pX
                        \\C \\Z \\b \\_ \\é \\d \\p{^greek} \\p{Old_Italic} \\p{lower␣case-letter}
                        """))));
    }

    /** Lists the members of a named class among some thousands of characters. */
    @Test
    void namedClassesAgreeWithOpa() {
        Differential.check(8, random -> {
            String name = RandomText.one(random, """
                    \\pL \\p{Lu} \\p{Ll} \\p{Lt} \\p{Mn} \\pN \\pP \\pS \\pZ \\pC \\p{Cf} \\p{Assigned} \\p{ASCII} \\p{Greek} \\p{Latin}
                    \\p{Common} \\p{Han} \\P{Cyrillic} \\W \\s [[:punct:]] [[:^upper:]] [[:cntrl:]] [[:space:]] [à-ӿ]
                    """);
            int first = Differential.pick(random, 0, 0, 0x1C00, 0xA000, 0x10400, 0x11000);
            return ("crypto.md5(regex.replace(concat(\"\", [sprintf(\"%%c\", [n]) | some n in numbers.range(%d, %d)]),"
                            + " `%s%s`, \"\"))")
                    .formatted(first, first + 0xFFF, RandomText.of(random, 1, "(?i)"), name);
        });
    }

    @Test
    void globsAgreeWithOpa() {
        Differential.check(
                400,
                random -> "[glob.match(%s, %s, subject) | some subject in [%s]]"
                        .formatted(
                                Differential.literal(
                                        RandomText.of(
                                                random,
                                                5,
                                                "a b . / é * * * ** ** ? ? {a,b} {,a*} {*/,{b,?}.} [ab] [!a] [a-é] \\* { } , [ ] - ! \\")),
                                RandomText.one(random, "[] null [\"/\"] [\"/\",\"é\"]"),
                                Stream.generate(() -> RandomText.expression(random, 4, "a a a b . / é 😀 * ,"))
                                        .limit(6)
                                        .collect(Collectors.joining(", "))));
    }

    @Test
    void globOverlapsAndTemplatesAgreeWithOpa() {
        Differential.check(400, random -> {
            String terms =
                    "a a b . a* a* b* .* a+ b+ .+ [ab] [a-c]* [b]+ []" + (random.nextInt(5) > 0 ? "" : " [ ] - * \\");
            return random.nextInt(4) > 0
                    ? "regex.globs_match(`%s`, `%s`)"
                            .formatted(RandomText.of(random, 5, terms), RandomText.of(random, 5, terms))
                    : "regex.template_match(`%s`, `%s`, `{`, `}`)"
                            .formatted(
                                    RandomText.of(random, 3, "a . é {a*} {.*} {a|é} {a{2}} {a)(a} {\\Q} { }"),
                                    RandomText.of(random, 3, "a a . é"));
        });
    }

    private static String choice(Random random, int depth) {
        Supplier<String> sequence = () -> RandomText.repeat(random, 3, "", () -> term(random, depth));
        return random.nextInt(3) > 0 ? term(random, depth) + sequence.get() : sequence.get() + "|" + sequence.get();
    }

    private static String term(Random random, int depth) {
        String atom = depth > 0 && random.nextInt(3) == 0
                ? RandomText.one(random, "( ( (?: (?i: (?P<n> (?sm: (?U:") + choice(random, depth - 1) + ")"
                : RandomText.one(random, "a a a b b A k s é 😀 \uFFFD . . [ab] [Aa] [^a] \\w \\W \\s \\pL ^ $ \\b \\B");
        return random.nextBoolean()
                ? atom
                : atom + RandomText.one(random, "* * + ? *? +? ?? {2} {0} {1,2} {0,2}? {2,}");
    }
}
