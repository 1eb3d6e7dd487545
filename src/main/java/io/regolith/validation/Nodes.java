package io.regolith.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Rego values as the trees that the validator reads, just as a client would get them in JSON. */
final class Nodes {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Arithmetic on {@code 1e999999999} would never end. A double has at most 309 digits. */
    private static final int MAX_DIGITS = 2000;

    private Nodes() {}

    static JsonNode of(RegoValue value) {
        return switch (value) {
            case RegoNull _ -> NODES.nullNode();
            case RegoBoolean truth -> NODES.booleanNode(truth.value());
            case RegoNumber number -> number(number);
            case RegoString text -> NODES.textNode(text(text));
            case RegoObject object -> object(object);
            case RegoCollection elements -> array(elements);
        };
    }

    private static ObjectNode object(RegoObject object) {
        ObjectNode node = NODES.objectNode();
        JsonWriter.withStringKeys(object).forEach((key, member) -> node.set(text((RegoString) key), of(member)));
        return node;
    }

    private static ArrayNode array(RegoCollection elements) {
        ArrayNode node = NODES.arrayNode(elements.size());
        elements.values().forEach(element -> node.add(of(element)));
        return node;
    }

    private static String text(RegoString text) {
        return Utf8.wellFormed(text.value());
    }

    /** Equal numbers get equal nodes however they are written, as {@code const} and {@code uniqueItems} need. */
    private static JsonNode number(RegoNumber number) {
        if (number.text().length() > MAX_DIGITS || number.expandedDigits() > MAX_DIGITS) {
            throw new EvaluationException(ErrorCode.LIMIT, "a number has more than " + MAX_DIGITS + " digits");
        }
        BigDecimal exact = new BigDecimal(number.text()).stripTrailingZeros();
        if (exact.scale() > 0) {
            return NODES.numberNode(exact);
        }
        BigInteger whole = exact.toBigInteger();
        return whole.bitLength() < Integer.SIZE ? NODES.numberNode(whole.intValue()) : new ExactInteger(whole);
    }

    /** For {@code multipleOf} the validator rounds a number to a double, unless it claims to be a decimal. */
    private static final class ExactInteger extends BigIntegerNode {
        ExactInteger(BigInteger value) {
            super(value);
        }

        @Override
        public boolean isBigDecimal() {
            return true;
        }

        /** The validator reads a count such as {@code minLength} so, and would take 2^32 for 0. */
        @Override
        public int intValue() {
            return bigIntegerValue().signum() > 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE;
        }
    }
}
