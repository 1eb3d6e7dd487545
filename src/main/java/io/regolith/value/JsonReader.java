package io.regolith.value;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.regolith.value.JsonException.Reason;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON as OPA does: numbers keep their text, the last of two equal keys wins, and a lone surrogate becomes
 * U+FFFD. Bytes may be UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
 *
 * @param maxDepth how deeply arrays and objects may nest
 * @param maxWeight the most that the result may {@linkplain RegoValue#weight weigh}
 */
public record JsonReader(int maxDepth, long maxWeight) {
    /** Keeps the names that it has seen, which is quicker. Only short ones, or callers could fill the heap with them. */
    private static final JsonFactory REMEMBERING = jackson(256).build();

    private static final JsonFactory FORGETFUL = jackson(Integer.MAX_VALUE)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    /** The parts of Jackson's messages that speak of Jackson rather than of the text. */
    private static final Pattern JACKSON_DETAIL =
            Pattern.compile("(?s) \\((?:start marker|for \\w+ starting) at .*|: enable `.*| \\(not recognized as.*");

    /** For JSON whose size the caller has already bounded. */
    public JsonReader(int maxDepth) {
        this(maxDepth, Long.MAX_VALUE);
    }

    /** Reads a document, which must be exactly one value. */
    public RegoValue read(byte[] json) throws JsonException {
        return parse(jackson -> jackson.createParser(json), RegoString::of, true);
    }

    /** Reads a document, which must be exactly one value. */
    public RegoValue read(String json) throws JsonException {
        return parse(jackson -> jackson.createParser(json), RegoString::of, true);
    }

    /** Reads the first value and ignores what follows it. */
    public RegoValue readFirst(byte[] json) throws JsonException {
        return parse(jackson -> jackson.createParser(json), RegoString::of, false);
    }

    /** Reads a document that will be kept: slower than {@link #read}, but repeated strings are stored once. */
    public RegoValue readShared(byte[] json) throws JsonException {
        return parse(jackson -> jackson.createParser(json), sharingRepeats(), true);
    }

    private RegoValue parse(Opener opener, Function<String, RegoString> strings, boolean whole) throws JsonException {
        try {
            try (JsonParser parser = opener.open(REMEMBERING)) {
                return new Reading(parser, strings).document(whole);
            } catch (StreamConstraintsException longOrCollidingNames) {
                try (JsonParser parser = opener.open(FORGETFUL)) {
                    return new Reading(parser, strings).document(whole);
                }
            }
        } catch (IOException undecodable) {
            throw new JsonException(Reason.MALFORMED, "the text is not UTF-8, UTF-16 or UTF-32", 1, 1);
        }
    }

    /** Jackson's other limits are lifted: they have no place in their messages, and number text is never converted. */
    private static JsonFactoryBuilder jackson(int maxNameLength) {
        return new JsonFactoryBuilder()
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNameLength(maxNameLength)
                        .maxNestingDepth(Integer.MAX_VALUE)
                        .maxNumberLength(Integer.MAX_VALUE)
                        .maxStringLength(Integer.MAX_VALUE)
                        .build());
    }

    private static Function<String, RegoString> sharingRepeats() {
        Map<String, RegoString> seen = new HashMap<>();
        return text -> seen.computeIfAbsent(text, RegoString::of);
    }

    private interface Opener {
        JsonParser open(JsonFactory jackson) throws IOException;
    }

    /** One pass over one document. */
    private final class Reading {
        private final JsonParser parser;
        private final Function<String, RegoString> strings;
        private long weight;

        // The entries of all collections that are still open, the innermost last.
        private String[] names = new String[16];
        private RegoValue[] values = new RegoValue[16];
        private int pending;

        Reading(JsonParser parser, Function<String, RegoString> strings) {
            this.parser = parser;
            this.strings = strings;
        }

        RegoValue document(boolean whole) throws IOException, JsonException {
            try {
                RegoValue value = value(parser.nextToken(), 0);
                if (whole && parser.nextToken() != null) {
                    throw refusal(Reason.MALFORMED, "more text follows the JSON value");
                }
                return value;
            } catch (StreamConstraintsException forTheOtherParser) {
                throw forTheOtherParser;
            } catch (JsonProcessingException malformed) {
                throw refusal(
                        Reason.MALFORMED,
                        JACKSON_DETAIL.matcher(malformed.getOriginalMessage()).replaceFirst(""));
            } catch (NumberFormatException malformed) {
                throw refusal(Reason.MALFORMED, String.valueOf(malformed.getMessage()));
            }
        }

        private RegoValue value(@Nullable JsonToken token, int depth) throws IOException, JsonException {
            if (token == null) {
                throw refusal(Reason.MALFORMED, "a JSON value is missing");
            }
            return switch (token) {
                case START_OBJECT -> object(enter(depth));
                case START_ARRAY -> array(enter(depth));
                case VALUE_STRING -> string(parser.getText());
                case VALUE_NUMBER_INT -> weighed(integer());
                case VALUE_NUMBER_FLOAT -> weighed(RegoNumber.parse(parser.getText()));
                case VALUE_TRUE -> weighed(RegoBoolean.TRUE);
                case VALUE_FALSE -> weighed(RegoBoolean.FALSE);
                case VALUE_NULL -> weighed(RegoNull.NULL);
                default -> throw refusal(Reason.MALFORMED, "unexpected " + token.asString());
            };
        }

        private RegoObject object(int depth) throws IOException, JsonException {
            int first = pending;
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                weigh(RegoString.weightOf(name));
                push(name, value(parser.nextToken(), depth));
            }
            RegoObject object = Shape.object(names, values, first, pending);
            pending = first;
            return object;
        }

        private RegoArray array(int depth) throws IOException, JsonException {
            int first = pending;
            for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
                push("", value(token, depth));
            }
            RegoArray array =
                    pending == first ? RegoArray.EMPTY : new RegoArray(Arrays.copyOfRange(values, first, pending));
            pending = first;
            return array;
        }

        private void push(String name, RegoValue value) {
            if (pending == values.length) {
                names = Arrays.copyOf(names, 2 * pending);
                values = Arrays.copyOf(values, 2 * pending);
            }
            names[pending] = name;
            values[pending++] = value;
        }

        private RegoValue string(String text) throws JsonException {
            return weighed(strings.apply(Utf8.wellFormed(text)));
        }

        private RegoNumber integer() throws IOException {
            // Only the text tells 0 from -0.
            if (parser.getTextLength() <= RegoNumber.SAFE_LONG_LENGTH && parser.getLongValue() != 0) {
                return RegoNumber.of(parser.getLongValue());
            }
            return RegoNumber.parse(parser.getText());
        }

        private int enter(int depth) throws JsonException {
            if (depth >= maxDepth) {
                throw refusal(Reason.TOO_DEEP, "the JSON nests deeper than " + maxDepth + " levels");
            }
            weigh(RegoArray.EMPTY.weight());
            return depth + 1;
        }

        private RegoValue weighed(RegoValue value) throws JsonException {
            weigh(value.weight());
            return value;
        }

        private void weigh(long bytes) throws JsonException {
            weight += bytes;
            if (weight > maxWeight) {
                throw refusal(Reason.TOO_LARGE, "the JSON needs more than " + maxWeight + " bytes of memory");
            }
        }

        private JsonException refusal(Reason reason, String problem) {
            JsonLocation place = parser.currentLocation();
            return new JsonException(reason, problem, place.getLineNr(), Math.max(1, place.getColumnNr() - 1));
        }
    }
}
