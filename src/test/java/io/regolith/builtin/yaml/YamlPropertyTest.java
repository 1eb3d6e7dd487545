package io.regolith.builtin.yaml;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;
import static io.regolith.testing.Differential.several;

import io.regolith.testing.Differential;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compares the {@code yaml.*} functions with OPA on generated documents, whole and damaged. */
class YamlPropertyTest {
    private static final String[] SYNTAX = {
        " ", " ", "  ", "\n", "\n", "\n ", "\n  ", "\r\n", "\t", "- ", "-", "? ", "?", ": ", ":", ",", "[", "]", "{",
        "}", "#", " # c", "'", "\"", "\\", "|", ">", "|-\n", ">+\n", "|1\n", "&a ", "&b", "*a", "*b ", "! ", "!!str ",
        "!x", "<<: ", "---", "\n--- ", "\n...\n", "%", "@", "a", "b", "a: ", "b: ", "1", "\u2028", "\u0085", "é", "😀"
    };
    private static final String[] SCALAR_PARTS = {
        "0",
        "1",
        "7",
        "9",
        "00",
        "12",
        "123456789",
        "_",
        ".",
        "-",
        "+",
        "e",
        "E5",
        "x",
        "0x",
        "0o",
        "0b",
        "f",
        ":",
        "inf",
        "null",
        "True",
        "no",
        "~",
        "2024-02-",
        "29",
        "30",
        "T1:2:3",
        " 10:20:30",
        "Z",
        "+01:00",
        "=",
        "YQ==",
        "18446744073709551615"
    };

    @Test
    void readsDocuments() {
        Differential.check(400, random -> unmarshal(damage(random, document(random))));
    }

    @Test
    void readsJumbledSyntax() {
        Differential.check(400, random -> unmarshal(several(random, 8, "", () -> pick(random, SYNTAX))));
    }

    @Test
    void resolvesScalars() {
        Differential.check(300, random -> {
            String tag = pick(
                    random,
                    "",
                    "",
                    "",
                    "",
                    "",
                    "!!int ",
                    "!!float ",
                    "!!timestamp ",
                    "!!binary ",
                    "!!null ",
                    "!!bool ");
            String scalar = tag + several(random, 4, "", () -> pick(random, SCALAR_PARTS));
            return unmarshal(pick(random, "%s", "%s", "%s: 1", "<<: {%s: 1}").formatted(scalar));
        });
    }

    @Test
    void writesValues() {
        Differential.check(300, random -> "yaml.marshal(" + value(random, 3) + ")");
    }

    private static String unmarshal(String yaml) {
        return "json.marshal(yaml.unmarshal(" + literal(yaml) + "))";
    }

    private static String document(Random random) {
        return pick(random, "", "", "---\n", "# c\n", "%YAML 1.1\n%TAG !e! tag:yaml.org,2002:\n---\n")
                + "base: &a {p: 1, q: &b [2]}\n"
                + mapping(random, "", 3)
                + pick(random, "", "", "...\n", "---\n- 1\n");
    }

    private static String mapping(Random random, String indent, int depth) {
        return several(random, 3, "", () -> {
            String key = pick(random, "p", "q", "r", "s", "'t'", "\"u v\"", "&c w", "2", "? x\n" + indent, "<<");
            return indent + key + ":"
                    + (key.equals("<<") ? pick(random, " *a\n", " [{r: 0}, *a]\n") : block(random, indent, depth));
        });
    }

    /** What follows a colon or a dash. */
    private static String block(Random random, String indent, int depth) {
        String inner = indent + pick(random, " ", "  ");
        String properties = pick(random, "", "", "", "", " &d", " !t");
        return properties
                + switch (random.nextInt(depth == 0 ? 2 : 5)) {
                    case 0 -> " " + flow(random, inner, 2) + pick(random, "\n", "\n", " # c\n", "\n\n");
                    case 1 ->
                        " " + pick(random, "|", ">") + pick(random, "", "", "-", "+", "1", "+1") + "\n"
                                + several(
                                        random,
                                        4,
                                        "",
                                        () -> pick(random, inner + "t", inner + "t", inner + " m", "", inner) + "\n");
                    case 2 -> "\n" + mapping(random, inner, depth - 1);
                    case 3 ->
                        "\n" + inner + "- "
                                + mapping(random, inner + "  ", depth - 1).stripLeading();
                    default -> {
                        String dash = pick(random, indent, inner);
                        yield "\n" + several(random, 3, "", () -> dash + "-" + block(random, dash, depth - 1));
                    }
                };
    }

    private static String flow(Random random, String indent, int depth) {
        String gap = pick(random, " ", " ", "\t", "\n" + indent, " \n\n" + indent);
        return switch (random.nextInt(depth == 0 ? 3 : 6)) {
            case 0 -> pick(random, "1", "1.50", "true", "~", "*b", "x:y", "!!str 1", "a" + gap + "b");
            case 1 -> "'it''s" + gap + "'";
            case 2 -> "\"" + pick(random, "\\n", "\\x41", "\\u00e9", "\\ ", "\\", "\\_") + gap + "z\"";
            case 3 ->
                "["
                        + several(
                                random,
                                3,
                                "," + gap,
                                () -> pick(random, "", "", "k: ", "? k : ") + flow(random, indent, depth - 1))
                        + "]";
            case 4 ->
                "{"
                        + several(
                                random,
                                3,
                                "," + gap,
                                () -> pick(random, "a: ", "\"b\":", "? c : ") + flow(random, indent, depth - 1))
                        + "}";
            default -> pick(random, "[]", "{}", "{a}", "[a,]", "{a: }");
        };
    }

    private static String damage(Random random, String yaml) {
        var damaged = new StringBuilder(yaml);
        for (int edits = random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(damaged.length());
            if (!Character.isSurrogate(damaged.charAt(at))) {
                damaged.replace(at, at + random.nextInt(2), random.nextBoolean() ? "" : pick(random, SYNTAX));
            }
        }
        return damaged.toString();
    }

    private static String value(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 3 : 7)) {
            case 0 ->
                pick(
                        random,
                        "null",
                        "true",
                        "[]",
                        "{}",
                        "set()",
                        "-0",
                        "-0.0",
                        "1.0",
                        "1e6",
                        "123456.7",
                        "1234567.0",
                        "1e-5",
                        "1e999",
                        "18446744073709551615",
                        "18446744073709551616",
                        "-9223372036854775809",
                        "5e-324");
            case 1, 2 -> string(random);
            case 3 -> "[" + several(random, 3, ", ", () -> value(random, depth - 1)) + "]";
            case 4 -> "{" + string(random) + ": " + value(random, depth - 1) + "}";
            case 5 ->
                "{key: 0 | some key in ["
                        + several(
                                random,
                                6,
                                ", ",
                                () -> literal(pick(random, "", "a", "a_", "B")
                                        + pick(random, "", "1", "02", "2", "10", "100", "19")
                                        + pick(random, "", "-", "x")))
                        + "]}";
            default -> "{\"k\": " + value(random, depth - 1) + ", 7: {" + value(random, depth - 1) + "}}";
        };
    }

    private static String string(Random random) {
        String[] parts = pick(random, SYNTAX, SCALAR_PARTS, new String[] {
            "a", " ", "\n", "\u2029", "\u00A0", "\u0001", "\u007F", "<<", "x".repeat(128)
        });
        return literal(several(random, 4, "", () -> pick(random, parts)));
    }
}
