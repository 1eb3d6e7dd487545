package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.text.Trims;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Instant;
import java.util.EnumSet;
import java.util.OptionalLong;
import java.util.Set;

/**
 * What a chain is verified for.
 *
 * @param host the name or address that the leaf must cover, or the empty string
 * @param purposes the chain must allow one of these
 */
record VerifyOptions(String host, Instant time, Set<Purpose> purposes) {
    static VerifyOptions read(RegoObject options, Evaluation evaluation) {
        String host = "";
        OptionalLong time = OptionalLong.empty();
        Set<Purpose> purposes = Set.of();
        for (int position = 0; position < options.size(); position++) {
            if (options.keyAt(position) instanceof RegoString name) {
                RegoValue value = options.valueAt(position);
                switch (name.value()) {
                    case "DNSName" -> host = host(value);
                    case "CurrentTime" -> time = OptionalLong.of(integer(name, value));
                    case "KeyUsages" -> purposes = purposes(value);
                    // OPA still takes it, but Go no longer reads it.
                    case "MaxConstraintComparisons" -> integer(name, value);
                    default -> throw BuiltinException.failed("there is no option " + name);
                }
            }
        }
        return new VerifyOptions(
                host,
                Instant.EPOCH.plusNanos(time.orElseGet(evaluation::nowNanos)),
                purposes.isEmpty() ? Set.of(Purpose.SERVER_AUTH) : purposes);
    }

    private static String host(RegoValue value) {
        if (value instanceof RegoString name) {
            return unquoted(name);
        }
        throw BuiltinException.failed("the option \"DNSName\" must be a string");
    }

    private static long integer(RegoString name, RegoValue value) {
        return (value instanceof RegoNumber number ? number.asInteger() : OptionalLong.empty())
                .orElseThrow(() -> BuiltinException.failed("the option " + name + " must be a 64-bit integer"));
    }

    /** Elements that are not strings are ignored. */
    private static Set<Purpose> purposes(RegoValue value) {
        if (!(value instanceof RegoCollection names) || value instanceof RegoObject) {
            throw BuiltinException.failed("the option \"KeyUsages\" must be an array or a set");
        }
        Set<Purpose> purposes = EnumSet.noneOf(Purpose.class);
        for (RegoValue element : names.values()) {
            if (element instanceof RegoString name) {
                purposes.add(Purpose.named(unquoted(name))
                        .orElseThrow(() -> BuiltinException.failed("there is no key usage " + name)));
            }
        }
        return purposes;
    }

    private static String unquoted(RegoString string) {
        return Trims.trim(string.value(), next -> next == '"');
    }
}
