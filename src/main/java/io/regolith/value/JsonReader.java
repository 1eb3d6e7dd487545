package io.regolith.value;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import io.regolith.value.JsonException.Reason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
    /** Jackson's own limits are lifted: they have no place in their messages, and number text is never converted. */
    private static final JsonFactory JACKSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .recyclerPool(JsonRecyclerPools.threadLocalPool())
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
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
        return parse(() -> JACKSON.createParser(json), Sharing.NONE, true);
    }

    /** Reads a document, which must be exactly one value. */
    public RegoValue read(String json) throws JsonException {
        return parse(() -> JACKSON.createParser(json), Sharing.NONE, true);
    }

    /** Reads the first value and ignores what follows it. */
    public RegoValue readFirst(byte[] json) throws JsonException {
        return parse(() -> JACKSON.createParser(json), Sharing.NONE, false);
    }

    /** Reads a document that will be kept: slower than {@link #read}, but repeated strings and keys are stored once. */
    public RegoValue readShared(byte[] json) throws JsonException {
        return parse(() -> JACKSON.createParser(json), new Sharing.Repeats(), true);
    }

    private RegoValue parse(Opener opener, Sharing sharing, boolean whole) throws JsonException {
        try (JsonParser parser = opener.open()) {
            return new Reading(parser, sharing).document(whole);
        } catch (IOException undecodable) {
            throw new JsonException(Reason.MALFORMED, "the text is not UTF-8, UTF-16 or UTF-32", 1, 1);
        }
    }

    private interface Opener {
        JsonParser open() throws IOException;
    }

    /** One pass over one document. */
    private final class Reading {
        private final JsonParser parser;
        private final Sharing sharing;
        private long weight;

        Reading(JsonParser parser, Sharing sharing) {
            this.parser = parser;
            this.sharing = sharing;
        }

        RegoValue document(boolean whole) throws IOException, JsonException {
            try {
                RegoValue value = value(parser.nextToken(), 0);
                if (whole && parser.nextToken() != null) {
                    throw refusal(Reason.MALFORMED, "more text follows the JSON value");
                }
                return value;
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
            RegoObject.Builder object = RegoObject.builder();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                object.put(string(key), value(parser.nextToken(), depth));
            }
            return object.build(sharing::keys);
        }

        private RegoArray array(int depth) throws IOException, JsonException {
            List<RegoValue> elements = new ArrayList<>();
            for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
                elements.add(value(token, depth));
            }
            return elements.isEmpty() ? RegoArray.EMPTY : RegoArray.copyOf(elements);
        }

        private RegoValue string(String text) throws JsonException {
            return weighed(sharing.string(Utf8.wellFormed(text)));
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
            weighed(RegoArray.EMPTY);
            return depth + 1;
        }

        private RegoValue weighed(RegoValue value) throws JsonException {
            weight += value.weight();
            if (weight > maxWeight) {
                throw refusal(Reason.TOO_LARGE, "the JSON needs more than " + maxWeight + " bytes of memory");
            }
            return value;
        }

        private JsonException refusal(Reason reason, String problem) {
            JsonLocation place = parser.currentLocation();
            return new JsonException(reason, problem, place.getLineNr(), Math.max(1, place.getColumnNr() - 1));
        }
    }
}
