package io.regolith.testing;

import io.regolith.builtin.Registry;
import io.regolith.builtin.http.HttpConfig;
import io.regolith.builtin.library.Host;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.compile.Opa;
import io.regolith.compile.OpaModuleParser;
import io.regolith.outbound.EgressGuard;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.PolicyNetwork;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The whole standard library on real parts, able to reach 127.0.0.1 and nothing else. */
public final class Hosts {
    public static final HttpConfig HTTP = new HttpConfig(Duration.ofSeconds(5), 1 << 20, 1 << 20, List.of(), Map.of());

    private static final OutboundClient LOOPBACK = new OutboundClient(EgressGuard.parse("127.0.0.1"));

    private Hosts() {}

    public static Registry registry(HttpConfig http) {
        return StandardLibrary.registry(new Host(
                new PolicyNetwork(LOOPBACK),
                http,
                new OpaModuleParser(Engine.OPA),
                Opa.VERSION,
                Map.of("REGION", "north")));
    }
}
