package io.regolith.builtin.schema;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.pattern.Regex;
import io.regolith.builtin.schema.Keywords.Bounds;
import io.regolith.value.RegoString;
import io.regolith.value.Utf8;

/** The keywords for strings. */
final class StringKeywords {
    private StringKeywords() {}

    static void read(Keywords keywords) {
        Bounds length = keywords.orderedBounds("Length");
        if (length.constrain()) {
            keywords.check(
                    Stage.TEXT, RegoString.class, (string, findings) -> checkLength(length, string.value(), findings));
        }
        if (keywords.string("pattern") instanceof String source) {
            Regex pattern = pattern(keywords, source, "pattern must be a valid regex");
            keywords.check(Stage.TEXT, RegoString.class, (string, findings) -> {
                if (!matches(pattern, string.value(), findings)) {
                    findings.report("pattern", _ -> "Does not match pattern '" + source + "'");
                }
            });
        }
        if (keywords.string("format") instanceof String format) {
            keywords.check(Stage.FORMAT, RegoString.class, (string, findings) -> {
                if (!Formats.accepts(format, Utf8.wellFormed(string.value()), findings.budget())) {
                    findings.report("format", "Does not match format '" + format + "'");
                }
            });
        }
    }

    private static void checkLength(Bounds bounds, String text, Findings findings) {
        findings.budget().steps(text.length() / Long.BYTES);
        int length = text.codePointCount(0, text.length());
        if (length < bounds.min()) {
            findings.report("string_gte", "String length must be greater than or equal to " + bounds.min());
        } else if (length > bounds.max()) {
            findings.report("string_lte", "String length must be less than or equal to " + bounds.max());
        }
    }

    static Regex pattern(Keywords keywords, String source, String fault) {
        try {
            Regex pattern = Regex.of(source, keywords.budget());
            keywords.charge(pattern.weight());
            return pattern;
        } catch (BuiltinException _) {
            throw Faults.of(fault);
        }
    }

    static boolean matches(Regex pattern, String text, Findings findings) {
        findings.budget().steps(text.length() / Long.BYTES);
        return pattern.occursIn(text, findings.budget());
    }
}
