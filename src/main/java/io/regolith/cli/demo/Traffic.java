package io.regolith.cli.demo;

import io.regolith.cli.remote.CallFailed;
import io.regolith.cli.remote.RemoteService;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Made-up requests to the example policies. Each says so in its input and in its evaluation id. */
final class Traffic {
    static final String LABEL = "generated-by-regolith-demo";

    private final RemoteService service;

    /** Seeded, so that every demo tells the same story. */
    private final Random random = new Random(1);

    Traffic(RemoteService service) {
        this.service = service;
    }

    /** The answer does not matter: a newcomer may well lock a policy. */
    void sendOne() throws CallFailed {
        switch (random.nextInt(4)) {
            case 0 -> send("access/gateway/1.0", apiCall());
            case 1 -> send("finance/expenses/1.0", expenseClaim());
            default -> send(Examples.CHANGING, access());
        }
    }

    private void send(String policy, RegoObject.Builder input) throws CallFailed {
        service.exchange(
                "POST",
                "/policy/" + Examples.REPOSITORY + "/" + policy + "/evaluation",
                JsonWriter.PLAIN.toBytes(input.put("note", LABEL).build()),
                Map.of("X-Evaluation-Id", LABEL));
    }

    private RegoObject.Builder access() {
        return RegoObject.builder()
                .put("user", oneOf("alice", "bob", "guest"))
                .put("action", oneOf("read", "read", "write", "pay"))
                .put("resource", oneOf("report", "dashboard", "invoice"));
    }

    private RegoObject.Builder apiCall() {
        return RegoObject.builder()
                .put("method", oneOf("GET", "GET", "POST"))
                .put("path", oneOf("/orders/17", "/orders/42/refunds", "/admin/users"))
                .put("scopes", RegoArray.ofStrings(List.of("orders:read", oneOf("orders:refund", "admin"))))
                .put("client_ip", oneOf("10.1.2.3", "203.0.113.9"));
    }

    private RegoObject.Builder expenseClaim() {
        RegoObject item = RegoObject.builder()
                .put("category", oneOf("meals", "travel", "lodging", "gifts"))
                .put("cents", 500 + random.nextInt(30_000))
                .put("receipt", random.nextInt(10) > 0)
                .build();
        return RegoObject.builder().put("items", RegoArray.of(item));
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
