package io.regolith.builtin.yaml;

import io.regolith.builtin.encoding.GoBase64;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a scalar means to OPA: YAML 1.2's core schema, with 1.1's octals, binaries and underscores in numbers. */
final class Scalars {
    static final String MERGE_KEY = "<<";

    /** A sign is also taken after a lower-case {@code 0b} or {@code 0o}. */
    private static final Pattern INTEGER =
            Pattern.compile("([-+]?)(0[xXoObB]|0(?=\\d))?(\\p{XDigit}++)|(0[ob])([-+])(\\d++)");

    private static final Pattern FLOAT = Pattern.compile("[-+]?(?:\\.\\d++|\\d++(?:\\.\\d*+)?)(?:[eE][-+]?\\d++)?");
    private static final Pattern STRAY_UNDERSCORE = Pattern.compile("(?<!\\d)_|_(?!\\d)");

    private Scalars() {}

    /** A scalar's type and value. */
    sealed interface Meaning {}

    /** Null, a boolean, an integer or a string. */
    record Exact(RegoValue value) implements Meaning {}

    record Real(double value) implements Meaning {}

    /** What was tagged as a timestamp, in the form of RFC 3339. */
    record Time(String text) implements Meaning {}

    static Meaning of(Node.Scalar scalar) throws YamlException {
        String text = scalar.text();
        Meaning meaning =
                switch (scalar.tag()) {
                    case "" -> ofPlain(text);
                    case "!!null" -> ofPlainAs(RegoNull.class, text);
                    case "!!bool" -> ofPlainAs(RegoBoolean.class, text);
                    case "!!int" -> ofPlainAs(RegoNumber.class, text);
                    case "!!float" -> asReal(ofPlain(text));
                    case Tags.TIMESTAMP ->
                        Timestamps.normalize(text).map(Time::new).orElse(null);
                    case Tags.BINARY -> ofBase64(text);
                    default -> new Exact(RegoString.of(text));
                };
        if (meaning == null) {
            throw scalar.place().malformed("this value is not a valid " + scalar.tag());
        }
        return meaning;
    }

    static Meaning ofPlain(String text) {
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> new Exact(RegoNull.NULL);
            case "true", "True", "TRUE" -> new Exact(RegoBoolean.TRUE);
            case "false", "False", "FALSE" -> new Exact(RegoBoolean.FALSE);
            case ".nan", ".NaN", ".NAN" -> new Real(Double.NaN);
            case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> new Real(Double.POSITIVE_INFINITY);
            case "-.inf", "-.Inf", "-.INF" -> new Real(Double.NEGATIVE_INFINITY);
            default -> {
                Meaning number = "+-.0123456789".indexOf(text.charAt(0)) < 0 ? null : number(text);
                yield number == null ? new Exact(RegoString.of(text)) : number;
            }
        };
    }

    static boolean isString(Meaning meaning) {
        return meaning instanceof Exact(RegoString _);
    }

    private static @Nullable Meaning ofPlainAs(Class<? extends RegoValue> type, String text) {
        return ofPlain(text) instanceof Exact exact && type.isInstance(exact.value()) ? exact : null;
    }

    private static @Nullable Meaning asReal(Meaning meaning) {
        if (meaning instanceof Exact(RegoNumber integer) && integer.isLong()) {
            return new Real(integer.doubleValue());
        }
        return meaning instanceof Real ? meaning : null;
    }

    private static @Nullable Meaning number(String text) {
        if (text.startsWith(".") && STRAY_UNDERSCORE.matcher(text).find()) {
            return null;
        }
        String bare = text.replace("_", "");
        RegoNumber integer = integer(bare);
        if (integer != null) {
            return new Exact(integer);
        }
        double real = FLOAT.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
        return Double.isFinite(real) ? new Real(real) : null;
    }

    /** An integer of 64 bits, which are unsigned if no sign is written. */
    private static @Nullable RegoNumber integer(String text) {
        Matcher parts = INTEGER.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        boolean signFirst = parts.group(1) != null;
        String sign = parts.group(signFirst ? 1 : 5);
        String digits = parts.group(signFirst ? 3 : 6);
        int radix =
                switch (parts.group(signFirst ? 2 : 4)) {
                    case null -> 10;
                    case "0x", "0X" -> 16;
                    case "0b", "0B" -> 2;
                    default -> 8;
                };
        try {
            return sign.isEmpty()
                    ? RegoNumber.of(new BigInteger(Long.toUnsignedString(Long.parseUnsignedLong(digits, radix))))
                    : RegoNumber.of(Long.parseLong(sign + digits, radix));
        } catch (NumberFormatException _) {
            return null;
        }
    }

    private static @Nullable Meaning ofBase64(String text) {
        return GoBase64.STANDARD
                .tryDecode(text)
                .map(bytes -> new Exact(RegoString.of(Utf8.wellFormed(Utf8.decode(bytes)))))
                .orElse(null);
    }
}
