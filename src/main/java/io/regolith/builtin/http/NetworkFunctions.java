package io.regolith.builtin.http;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.builtin.net.IpAddress;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.regex.Pattern;

/** {@code http.send} and {@code net.lookup_ip_addr}. */
public final class NetworkFunctions {
    /** The JDK would answer for other text too: the local host for none, and an address for {@code 127.1}. */
    private static final Pattern HOST_NAME = Pattern.compile("(?![0-9.]*$)[\\w.-]{1,254}");

    private NetworkFunctions() {}

    public static List<Builtin> all(Network network, HttpConfig config) {
        return List.of(
                Builtin.of(HttpSend.NAME, 1, new HttpSend(network, config)).withEffect(Effect.IO),
                Builtin.of("net.lookup_ip_addr", 1, call -> lookUp(network, call))
                        .withEffect(Effect.IO));
    }

    private static RegoValue lookUp(Network network, Call call) {
        String name = call.string(1);
        if (IpAddress.parse(name) instanceof IpAddress literal) {
            return RegoSet.of(RegoString.of(literal.toString()));
        }
        if (!HOST_NAME.matcher(name).matches()) {
            throw BuiltinException.failed("the operand is neither a host name nor an address");
        }
        Budget budget = call.budget();
        try {
            return RegoSet.copyOf(network.lookUp(name, budget.remainingTime()).stream()
                    .map(address -> RegoString.of(address.toString()))
                    .toList());
        } catch (NetworkException failure) {
            throw failure.kind() == NetworkException.Kind.TIMEOUT
                    ? budget.deadlineExceeded()
                    : BuiltinException.failed(String.valueOf(failure.getMessage()));
        }
    }
}
