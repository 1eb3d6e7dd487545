package io.regolith.builtin.yaml;

import static io.regolith.builtin.yaml.Cursor.isBreak;

import io.regolith.builtin.Budget;
import io.regolith.builtin.number.ShortestText;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes YAML byte for byte as OPA does. OPA first writes JSON and reads that as YAML, which rounds numbers and changes
 * or refuses a few strings; only the scalars that it can affect take that detour here.
 */
public final class YamlWriter {
    private static final int INDENT = 2;
    private static final int MAX_INLINE_KEY_BYTES = 128;
    private static final YamlReader DETOUR = new YamlReader(1, Long.MAX_VALUE);

    private final StringBuilder out = new StringBuilder();
    private final Budget budget;

    private YamlWriter(Budget budget) {
        this.budget = budget;
    }

    public static String write(RegoValue value, Budget budget) throws YamlException {
        var writer = new YamlWriter(budget);
        writer.value(value, 0);
        writer.startLine(0);
        return writer.out.toString();
    }

    /** Writes from the current position, and indents any further lines. */
    private void value(RegoValue value, int indent) throws YamlException {
        switch (value) {
            case RegoObject object when object.isEmpty() -> out.append("{}");
            case RegoObject object -> mapping(object, indent);
            case RegoCollection elements when elements.isEmpty() -> out.append("[]");
            case RegoCollection elements -> sequence(elements, indent);
            case RegoString string -> string(afterDetour(string), Math.max(indent, INDENT));
            case RegoNumber number
            when Scalars.ofPlain(number.text()) instanceof Scalars.Real(double real) ->
                out.append(ShortestText.GENERAL.of(real));
            case RegoNumber number when number.text().equals("-0") -> out.append('0');
            default -> out.append(value);
        }
    }

    private void sequence(RegoCollection elements, int indent) throws YamlException {
        for (int position = 0; position < elements.size(); position++) {
            if (position > 0) {
                startLine(indent);
            }
            out.append("- ");
            value(elements.valueAt(position), indent + INDENT);
        }
    }

    private void mapping(RegoObject object, int indent) throws YamlException {
        RegoObject members = JsonWriter.withStringKeys(object);
        // Not List.sort, which throws when it notices that OPA's order is not always transitive.
        Map<int[], RegoValue> sorted = new TreeMap<>(KeyOrder::compare);
        for (int position = 0; position < members.size(); position++) {
            String key = keyAfterDetour((RegoString) members.keyAt(position));
            sorted.put(key.codePoints().toArray(), members.valueAt(position));
        }
        int start = out.length();
        for (Map.Entry<int[], RegoValue> member : sorted.entrySet()) {
            if (out.length() > start) {
                startLine(indent);
            }
            entry(new String(member.getKey(), 0, member.getKey().length), member.getValue(), indent);
        }
    }

    private void entry(String key, RegoValue value, int indent) throws YamlException {
        if (isLong(key) || key.chars().anyMatch(Cursor::isBreak)) {
            out.append("? ");
            string(key, indent + INDENT);
            startLine(indent);
            out.append(": ");
        } else {
            string(key, indent + INDENT);
            out.append(':');
            if (value instanceof RegoCollection nested && !nested.isEmpty()) {
                startLine(indent + INDENT);
            } else {
                out.append(' ');
            }
        }
        value(value, indent + INDENT);
    }

    private static boolean isLong(String key) {
        return Utf8.encode(key).length > MAX_INLINE_KEY_BYTES;
    }

    private static String afterDetour(RegoString string) throws YamlException {
        return isUnaffected(string.value())
                ? string.value()
                : ((RegoString) DETOUR.read(JsonWriter.HTML_SAFE.toText(string))).value();
    }

    private static String keyAfterDetour(RegoString key) throws YamlException {
        if (isUnaffected(key.value()) && !isLong(key.value())) {
            return key.value();
        }
        var object = (RegoObject) DETOUR.read("{" + JsonWriter.HTML_SAFE.toText(key) + ":0}");
        return ((RegoString) object.keyAt(0)).value();
    }

    private static boolean isUnaffected(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!YamlReader.isAllowed(text.charAt(i)) || text.charAt(i) == Cursor.NEXT_LINE) {
                return false;
            }
        }
        return true;
    }

    private void string(String text, int indent) {
        switch (Style.of(text)) {
            case PLAIN -> out.append(text);
            case DOUBLE_QUOTED -> doubleQuoted(text);
            case SINGLE_QUOTED -> {
                out.append('\'');
                lines(text.replace("'", "''"), indent);
                out.append('\'');
            }
            case LITERAL -> {
                boolean hidesIndent = text.startsWith(" ") || isBreak(text.charAt(0));
                out.append('|')
                        .append(hidesIndent ? INDENT : "")
                        .append(chomping(text))
                        .append('\n');
                lines(text, indent);
            }
        }
    }

    private static String chomping(String text) {
        int last = text.length() - 1;
        if (!isBreak(text.charAt(last))) {
            return "-";
        }
        return last == 0 || isBreak(text.charAt(last - 1)) ? "+" : "";
    }

    private void lines(String text, int indent) {
        for (int i = 0; i < text.length(); i++) {
            if (atLineStart() && !isBreak(text.charAt(i))) {
                startLine(indent);
            }
            out.append(text.charAt(i));
        }
    }

    private void doubleQuoted(String text) {
        // OPA escapes the whole of a string that starts with a byte-order mark.
        boolean escapeAll = text.startsWith("\uFEFF");
        out.append('"');
        text.codePoints().forEach(codePoint -> {
            if (escapeAll || !Style.isPrintable(codePoint) || isBreak(codePoint) || "\"\\".indexOf(codePoint) >= 0) {
                out.append('\\').append(escape(codePoint));
                budget.require(out.length());
            } else {
                out.appendCodePoint(codePoint);
            }
        });
        out.append('"');
    }

    private static String escape(int codePoint) {
        int known = ScalarScanner.ESCAPED.indexOf(codePoint);
        if (known >= 0) {
            return ScalarScanner.ESCAPES.substring(known, known + 1);
        }
        return (codePoint <= 0xFF ? "x%02X" : codePoint <= 0xFFFF ? "u%04X" : "U%08X").formatted(codePoint);
    }

    /** Indentation can make the text a thousand times the size of the value. */
    private void startLine(int indent) {
        budget.step();
        budget.require(2L * out.length());
        if (!atLineStart()) {
            out.append('\n');
        }
        out.repeat(' ', indent);
    }

    private boolean atLineStart() {
        return isBreak(out.charAt(out.length() - 1));
    }
}
