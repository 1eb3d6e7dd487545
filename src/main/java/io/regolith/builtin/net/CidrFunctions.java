package io.regolith.builtin.net;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoText;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** The {@code net.cidr_*} functions. */
public final class CidrFunctions {
    private CidrFunctions() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("net.cidr_contains", 2, CidrFunctions::contains),
                Builtin.of("net.cidr_contains_matches", 2, CidrMatches::find),
                Builtin.of("net.cidr_expand", 1, CidrFunctions::expand),
                Builtin.of("net.cidr_intersects", 2, CidrFunctions::intersects),
                Builtin.of("net.cidr_is_valid", 1, CidrFunctions::isValid),
                Builtin.of("net.cidr_merge", 1, CidrMerge::merge),
                // The deprecated name of net.cidr_contains, not of net.cidr_intersects.
                Builtin.of("net.cidr_overlap", 2, CidrFunctions::contains));
    }

    private static RegoValue contains(Call call) {
        return RegoBoolean.of(network(call.string(1)).contains(networkOrAddress(call.string(2))));
    }

    private static RegoValue intersects(Call call) {
        return RegoBoolean.of(network(call.string(1)).intersects(network(call.string(2))));
    }

    private static RegoValue isValid(Call call) {
        return RegoBoolean.of(call.value(1) instanceof RegoString text && Cidr.parse(text.value()) != null);
    }

    private static RegoValue expand(Call call) {
        Cidr network = network(call.string(1));
        long count = 1L << Math.min(IpAddress.BITS - network.prefixBits(), Long.SIZE - 2);
        call.budget().require(count, RegoString.of(network.last().toString()).weight());
        List<RegoValue> addresses = new ArrayList<>();
        for (IpAddress address = network.first(); addresses.size() < count; address = address.next()) {
            call.budget().step();
            addresses.add(RegoString.of(address.toString()));
        }
        return RegoSet.copyOf(addresses);
    }

    static Cidr network(String text) {
        Cidr network = Cidr.parse(text);
        if (network == null) {
            throw BuiltinException.failed(RegoText.quote(text) + " is not a CIDR");
        }
        return network;
    }

    static Cidr networkOrAddress(String text) {
        Cidr network = Cidr.parseNetworkOrAddress(text);
        if (network == null) {
            throw BuiltinException.failed(RegoText.quote(text) + " is neither an IP address nor a CIDR");
        }
        return network;
    }
}
