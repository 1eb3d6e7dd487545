package io.regolith.builtin.encoding;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.text.TextBuilder;
import io.regolith.builtin.text.WrittenSize;
import io.regolith.value.JsonWriter;
import io.regolith.value.Kind;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code urlquery.*} and {@code uri.*}. */
public final class Urls {
    /** Go refuses a query with more. */
    private static final int MAX_PARAMETERS = 10_000;

    /** A char is up to three bytes, each of which becomes three chars. */
    private static final int ESCAPED_BYTES_PER_CHAR = 9;

    private Urls() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("urlquery.encode", 1, call -> RegoString.of(escape(call.string(1), call.budget()))),
                Builtin.of("urlquery.decode", 1, call -> RegoString.of(UrlPart.QUERY.unescape(call.string(1)))),
                Builtin.of("urlquery.encode_object", 1, Urls::encodeObject),
                Builtin.of("urlquery.decode_object", 1, Urls::decodeObject),
                Builtin.of("uri.parse", 1, Urls::parse),
                Builtin.of("uri.is_valid", 1, Urls::isValid));
    }

    private static String escape(String text, Budget budget) {
        budget.require(text.length(), ESCAPED_BYTES_PER_CHAR);
        return UrlPart.QUERY.escape(text);
    }

    private static RegoValue encodeObject(Call call) {
        WrittenSize.require(call.object(1), call.budget());
        RegoObject parameters = JsonWriter.withStringKeys(call.object(1));
        var query = new TextBuilder(call.budget());
        String separator = "";
        for (int position = 0; position < parameters.size(); position++) {
            String key = escape(parameterText(parameters.keyAt(position)), call.budget());
            for (RegoValue value : oneOrMany(parameters.valueAt(position))) {
                query.append(separator).append(key).append('=').append(escape(parameterText(value), call.budget()));
                separator = "&";
            }
        }
        return query.toValue();
    }

    private static List<RegoValue> oneOrMany(RegoValue value) {
        return value instanceof RegoCollection many && many.kind() != Kind.OBJECT ? many.values() : List.of(value);
    }

    private static String parameterText(RegoValue value) {
        if (value instanceof RegoString string) {
            return string.value();
        }
        throw BuiltinException.operand(1, "must have strings, or arrays or sets of strings, as its values");
    }

    private static RegoValue decodeObject(Call call) {
        String[] parameters = call.string(1).split("&", MAX_PARAMETERS + 1);
        if (parameters.length > MAX_PARAMETERS) {
            throw BuiltinException.failed("the query has more than " + MAX_PARAMETERS + " parameters");
        }
        Map<String, List<String>> values = new HashMap<>();
        for (String parameter : parameters) {
            if (parameter.contains(";")) {
                throw BuiltinException.failed("a semicolon in a query must be escaped");
            }
            if (!parameter.isEmpty()) {
                UrlParser.Cut pair = UrlParser.Cut.of(parameter, '=');
                values.computeIfAbsent(UrlPart.QUERY.unescape(pair.before()), _ -> new ArrayList<>())
                        .add(UrlPart.QUERY.unescape(Objects.requireNonNullElse(pair.after(), "")));
            }
        }
        RegoObject.Builder decoded = RegoObject.builder();
        values.forEach((key, all) -> decoded.put(key, RegoArray.ofStrings(all)));
        return decoded.build();
    }

    private static RegoValue parse(Call call) {
        Url url = Url.parse(call.string(1));
        String path = url.path();
        RegoObject.Builder parts = RegoObject.builder();
        putIfPresent(parts, "scheme", url.scheme());
        putIfPresent(parts, "hostname", url.hostname());
        putIfPresent(parts, "port", url.port());
        putIfPresent(parts, "path", path);
        // Go keeps the written path only where it is not the usual escaping, and OPA falls back on the unescaped one.
        putIfPresent(parts, "raw_path", UrlPart.PATH.escape(path).equals(url.rawPath()) ? path : url.rawPath());
        putIfPresent(parts, "raw_query", url.rawQuery());
        putIfPresent(parts, "fragment", url.fragment());
        return parts.build();
    }

    private static void putIfPresent(RegoObject.Builder parts, String name, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            parts.put(name, value);
        }
    }

    private static RegoValue isValid(Call call) {
        if (!(call.value(1) instanceof RegoString text) || text.value().isEmpty()) {
            return RegoBoolean.FALSE;
        }
        try {
            Url.parse(text.value());
            return RegoBoolean.TRUE;
        } catch (BuiltinException malformed) {
            return RegoBoolean.FALSE;
        }
    }
}
