package io.regolith.builtin.template;

import io.regolith.testing.Differential;
import io.regolith.testing.RandomText;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class TemplatePropertyTest {
    private static final String VARIABLES = """
            {"s": "é<b>'", "e": "", "n": 10, "f": 1.50, "t": true, "z": null, "l": [1, "a", null, {"s": "x"}], "o": [], \
            "m": {"s": "y", "z": null, "l": [[2], false]}}""";

    private static final String VALUES = """
            . . $ $x $x .s .s .e .n .f .t .z .l .l .o .m .m .m.s .m.l .m.z.s .no .no.s $.s $x.s nil true false
            0 1 2 -1 1.5 2.0 1i "" "s" "10" `l` 'a' "%v|%5s" "%d%#v" "%q%T"
            """;

    @Test
    void templatesAgreeWithOpa() {
        Differential.check(
                500, random -> render("{{$x := .m}}{{define \"t\"}}({{.}}){{end}}" + body(random, 2, false)));
    }

    @Test
    void syntaxAgreesWithOpa() {
        Differential.check(
                300,
                random -> render(RandomText.of(random, 2, "a ␣ {{range␣.l}} {{if␣.t}} {{define␣`template`}}")
                        + RandomText.one(random, "{{ {{ {{-␣")
                        + RandomText.of(
                                random,
                                4,
                                "␣ ␣ ␣ .s . $ $a , := = | ( ) print 1 - \"a\" /*c*/ else if end break range .l")
                        + RandomText.one(random, "}} }} ␣-}}")
                        + RandomText.of(random, 2, "b ␣ {{end}} {{else}} {{$a}}")));
    }

    @Test
    void literalsAgreeWithOpa() {
        Differential.check(300, random -> {
            String quote = RandomText.one(random, "\" ' `");
            String literal = random.nextInt(3) > 0
                    ? RandomText.of(random, 4, "0 0 1 7 9 0x 0X 0b 0o _ . . e E p f i + - 9223372036854775808")
                    : quote
                            + RandomText.of(
                                    random, 2, "a é \\n \\' \\\" \\xc3 \\251 \\400 \\u00e9 \\ud800 \\U0001F600 \\q \r")
                            + quote;
            return render("{{printf \"%T %#[1]v\" " + literal + "}}");
        });
    }

    private static String render(String template) {
        return RandomText.exactly(
                "strings.render_template(%s, %s)".formatted(Differential.literal(template), VARIABLES));
    }

    private static String body(Random random, int depth, boolean inRange) {
        return statement(random, depth, inRange)
                + RandomText.repeat(random, 1, "", () -> statement(random, depth, inRange));
    }

    private static String statement(Random random, int depth, boolean inRange) {
        Supplier<String> ending =
                () -> (random.nextBoolean() ? "" : "{{else}}" + body(random, depth - 1, inRange)) + "{{end}}";
        return switch (random.nextInt(depth == 0 ? 5 : 8)) {
            case 0 -> RandomText.one(random, inRange ? "; {{break}} {{continue}}" : "; ␣{{-␣1␣-}}␣");
            case 1 -> "{{" + RandomText.one(random, "$x␣:=␣ $x␣=␣ template␣\"t\"␣") + pipeline(random, 1) + "}}";
            case 2, 3, 4 -> "{{" + pipeline(random, 1) + "}}";
            case 5 ->
                "{{range %s%s}}%s%s"
                        .formatted(
                                RandomText.of(random, 1, "$x␣:=␣ $i,␣$x␣:=␣ $x␣=␣"),
                                RandomText.one(random, "$.l $.m $.o $.z 2 . $x"),
                                body(random, depth - 1, true),
                                ending.get());
            default -> {
                String keyword = RandomText.one(random, "if with");
                Supplier<String> arm =
                        () -> keyword + " " + pipeline(random, 0) + "}}" + body(random, depth - 1, inRange);
                yield "{{" + arm.get() + RandomText.repeat(random, 1, "", () -> "{{else " + arm.get()) + ending.get();
            }
        };
    }

    private static String pipeline(Random random, int depth) {
        Supplier<String> value = () -> depth > 0 && random.nextInt(6) == 0
                ? "(" + pipeline(random, depth - 1) + ")" + RandomText.of(random, 1, ".s")
                : RandomText.one(random, VALUES);
        String command =
                switch (random.nextInt(6)) {
                    case 0 -> RandomText.one(random, "not len html js urlquery print") + " " + value.get();
                    case 1 ->
                        RandomText.one(random, "and or eq ne lt ge index slice print println printf") + " "
                                + value.get() + " " + value.get();
                    case 2 ->
                        RandomText.one(
                                        random,
                                        "printf␣\"%v|%5s\" printf␣\"%#v%d\" index␣$.l index␣$.m slice␣$.s␣1 eq␣$.s")
                                + " " + value.get();
                    default -> value.get();
                };
        return random.nextInt(5) > 0
                ? command
                : command + " | " + RandomText.one(random, "print not and␣1 or␣0 html len .no.s");
    }
}
