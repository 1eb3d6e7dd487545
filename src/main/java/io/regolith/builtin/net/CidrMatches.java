package io.regolith.builtin.net;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** {@code net.cidr_contains_matches}: the keys of every pair in which a network holds an address or a network. */
final class CidrMatches {
    private CidrMatches() {}

    static RegoValue find(Call call) {
        RegoCollection networks = entries(call.value(1));
        RegoCollection candidates = entries(call.value(2));
        List<Cidr> parsedCandidates = new ArrayList<>();
        List<RegoValue> matches = new ArrayList<>();
        long weight = 0;
        // Nothing is parsed before a pair needs it: OPA accepts a malformed entry that has nothing to pair with.
        for (int outer = 0; outer < networks.size(); outer++) {
            RegoValue subject = subject(1, networks.valueAt(outer));
            if (candidates.isEmpty()) {
                continue;
            }
            // Of two faults, OPA reports the shape of an entry before the type inside one.
            subject(2, candidates.valueAt(0));
            Cidr network = CidrFunctions.network(text(1, subject));
            for (int inner = 0; inner < candidates.size(); inner++) {
                call.budget().step();
                if (outer == 0) {
                    parsedCandidates.add(
                            CidrFunctions.networkOrAddress(text(2, subject(2, candidates.valueAt(inner)))));
                }
                if (network.contains(parsedCandidates.get(inner))) {
                    RegoValue match = RegoArray.of(networks.keyAt(outer), candidates.keyAt(inner));
                    weight += match.weight();
                    call.budget().require(weight);
                    matches.add(match);
                }
            }
        }
        return RegoSet.copyOf(matches);
    }

    /** A string is its own key, and any other scalar has no entries. */
    private static RegoCollection entries(RegoValue operand) {
        return switch (operand) {
            case RegoCollection collection -> collection;
            case RegoString string -> RegoSet.of(string);
            default -> RegoObject.EMPTY;
        };
    }

    /** An entry is a string, or a tuple that starts with one and carries anything after it. */
    private static RegoValue subject(int position, RegoValue entry) {
        return switch (entry) {
            case RegoString string -> string;
            case RegoArray tuple when !tuple.isEmpty() -> tuple.valueAt(0);
            default -> throw BuiltinException.failed("operand " + position + " must hold strings or non-empty arrays");
        };
    }

    private static String text(int position, RegoValue subject) {
        if (subject instanceof RegoString string) {
            return string.value();
        }
        throw BuiltinException.operand(position, "holds an array that does not start with a string");
    }
}
