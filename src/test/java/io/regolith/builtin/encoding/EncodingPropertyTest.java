package io.regolith.builtin.encoding;

import io.regolith.testing.Differential;
import io.regolith.testing.RandomText;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class EncodingPropertyTest {
    @Test
    void encodingsAgreeWithOpa() {
        Differential.check(
                300,
                random -> RandomText.exactly(
                        switch (random.nextInt(4)) {
                            case 0 ->
                                call(
                                        random,
                                        "base64.encode base64url.encode base64url.encode_no_pad hex.encode urlquery.encode json.marshal",
                                        "a ~ ? > * + ␣ é 😀 / \u2028 \u007F \b");
                            case 1 ->
                                call(
                                        random,
                                        "base64.decode base64.is_valid base64url.decode",
                                        "QUJD QUJD QQ QR Q + / - _ = == \r");
                            case 2 -> call(random, "hex.decode", "c3 A9 4f 00 f g");
                            default ->
                                call(
                                        random,
                                        "urlquery.decode urlquery.decode_object",
                                        "a b é = = & & + %20 %c3 %A9 %2 ;");
                        }));
    }

    @Test
    void urlsAgreeWithOpa() {
        Differential.check(400, random -> {
            String host = random.nextBoolean()
                    ? RandomText.of(random, 3, "a.org a.org é %c3%a9 %41 %25 : :80 , < ␣ ] [")
                    : "[" + RandomText.of(random, 4, ":: :: 1 ffff: 0:0:0: 1:2:3:4: 1.2.3.4 01.2.3.4 00001 :")
                            + RandomText.of(random, 1, "%25en0 %25 %25%20%41 %25%2f %en0") + "]"
                            + RandomText.of(random, 1, ":80 : x");
            String url = RandomText.of(random, 1, "http: HTTPS: a+b: 1a: :")
                    + RandomText.one(random, "// // // // / /// x")
                    + RandomText.of(random, 1, "u@ u:p%40@ a@b@ é@ %z@ @")
                    + host
                    + RandomText.of(random, 5, "/ / / a %2F %20 %c3 ␣ é * ( : ? ? # % \t");
            return RandomText.exactly("uri.parse(" + Differential.literal(url) + ")");
        });
    }

    @Test
    void jsonTextAgreesWithOpa() {
        Differential.check(300, random -> {
            String json = json(random, 3);
            int at = json.offsetByCodePoints(0, random.nextInt(json.codePointCount(0, json.length()) + 1));
            String text = Differential.literal(json.substring(0, at)
                    + RandomText.of(random, 1, ", : ] } [ \" \\ 0 - . e ␣ \t \f \uFEFF")
                    + json.substring(at));
            return switch (random.nextInt(3)) {
                case 0 -> "json.is_valid(" + text + ")";
                case 1 -> "json.unmarshal(" + text + ")";
                default ->
                    "json.marshal_with_options(json.unmarshal(%s), {%s})"
                            .formatted(
                                    text, RandomText.of(random, 1, "\"pretty\":true \"prefix\":\">\" \"indent\":\"\""));
            };
        });
    }

    private static String call(Random random, String functions, String fragments) {
        return RandomText.one(random, functions) + "(" + RandomText.expression(random, 6, fragments) + ")";
    }

    private static String json(Random random, int depth) {
        Supplier<String> string = () -> '"' + RandomText.of(random, 2, "a < é \\n \\/ \\u00e9 \\ud83d \\ude00") + '"';
        return switch (random.nextInt(depth == 0 ? 2 : 4)) {
            case 0 ->
                RandomText.one(random, "true false null 0 -0 12 1.50 1E+2 -3e-7 1e30102 1e30103 9223372036854775808");
            case 1 -> string.get();
            case 2 -> "[" + RandomText.repeat(random, 3, ",", () -> json(random, depth - 1)) + "]";
            default ->
                "{" + RandomText.repeat(random, 3, ",", () -> string.get() + ":" + json(random, depth - 1)) + "}";
        };
    }
}
