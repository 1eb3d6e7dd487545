package io.regolith.builtin.format;

import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;

/** A value with the type that it has inside OPA. The type decides how it prints, and its name shows in the output. */
public sealed interface GoValue {
    GoValue NIL = new Nil();

    String typeName();

    /** What Go decodes from JSON into {@code any}. The value must hold no sets, and only strings as keys. */
    static GoValue ofJson(RegoValue value) {
        return switch (value) {
            case RegoNull _ -> NIL;
            case RegoBoolean bool -> new Bool(bool.value());
            case RegoNumber number -> new Text(number.text(), "json.Number");
            case RegoString string -> new Text(string.value());
            case RegoObject object -> new Mapping(object);
            case RegoCollection elements -> new Slice(elements.values());
        };
    }

    /** An interface that holds nothing. */
    record Nil() implements GoValue {
        @Override
        public String typeName() {
            return "<nil>";
        }
    }

    /** A boolean. */
    record Bool(boolean value) implements GoValue {
        @Override
        public String typeName() {
            return "bool";
        }
    }

    /** A string, or a type made from one. */
    record Text(String value, String typeName) implements GoValue {
        public static final String STRING = "string";

        public Text(String value) {
            this(value, STRING);
        }
    }

    /** An integer of one of Go's fixed sizes. */
    record Int(long value, String typeName) implements GoValue {
        public static final String INT = "int";
        public static final String BYTE = "uint8";

        public Int(long value) {
            this(value, INT);
        }
    }

    /** An integer of any size, kept in decimal because that is how it nearly always prints. */
    record BigInt(String decimal) implements GoValue {
        @Override
        public String typeName() {
            return "*big.Int";
        }
    }

    /** A finite double. */
    record Real(double value) implements GoValue {
        @Override
        public String typeName() {
            return "float64";
        }
    }

    /** Only a template's literals can be complex. */
    record Complex(double real, double imaginary) implements GoValue {
        @Override
        public String typeName() {
            return "complex128";
        }
    }

    /** A JSON array. */
    record Slice(List<RegoValue> elements) implements GoValue {
        @Override
        public String typeName() {
            return "[]interface {}";
        }
    }

    /** A JSON object. */
    record Mapping(RegoObject entries) implements GoValue {
        @Override
        public String typeName() {
            return "map[string]interface {}";
        }
    }
}
