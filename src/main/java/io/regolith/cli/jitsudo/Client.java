package io.regolith.cli.jitsudo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.regolith.cli.remote.CallFailed;
import io.regolith.cli.remote.RemoteService;
import io.regolith.door.jitsudo.PolicyType;
import io.regolith.guard.Door;
import io.regolith.outbound.OutboundResponse;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calls the jitsudo door of a running service. */
final class Client {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final byte[] NO_BODY = {};

    private final RemoteService service;
    private final Consumer<String> trace;
    private final String base;

    /** The address may be the main port's, the door's below it, or a port of the door's own. Only the first has the prefix. */
    Client(RemoteService service, Consumer<String> trace) throws CallFailed {
        this.service = service;
        this.trace = trace;
        String prefix = Door.Name.JITSUDO.prefix();
        this.base = (send("GET", prefix + "/healthz", NO_BODY).isSuccess() ? prefix : "") + "/api/v1alpha1/";
    }

    record Verdict(boolean allowed, String reason) {}

    Row apply(RegoObject policy) throws CallFailed {
        return Row.of(call("POST", "policies", JsonWriter.PLAIN.toBytes(policy), "policy")
                .path("policy"));
    }

    List<Row> list() throws CallFailed {
        List<Row> rows = new ArrayList<>();
        for (JsonNode policy : call("GET", "policies", NO_BODY, "policies").path("policies")) {
            rows.add(Row.of(policy));
        }
        return rows;
    }

    Row get(String id) throws CallFailed {
        return Row.of(call("GET", pathOf(id), NO_BODY, "policy").path("policy"));
    }

    void delete(String id) throws CallFailed {
        call("DELETE", pathOf(id), NO_BODY, null);
    }

    Verdict eval(PolicyType type, String input) throws CallFailed {
        RegoObject request = RegoObject.builder()
                .put("type", type.wireName())
                .put("inputJson", input)
                .build();
        JsonNode answer = call("POST", "policies:eval", JsonWriter.PLAIN.toBytes(request), "allowed");
        return new Verdict(
                answer.path("allowed").booleanValue(), answer.path("reason").asText());
    }

    long reload() throws CallFailed {
        return call("POST", "admin/reload-policies", NO_BODY, "policiesLoaded")
                .path("policiesLoaded")
                .asLong();
    }

    private static String pathOf(String id) throws CallFailed {
        // No other text can be an id, and some would lead to another route.
        if (!id.matches("\\w+")) {
            throw new CallFailed("not found");
        }
        return "policies/" + id;
    }

    private JsonNode call(String method, String route, byte[] body, @Nullable String expectedMember) throws CallFailed {
        OutboundResponse response = send(method, base + route, body);
        try {
            JsonNode answer = JSON.readTree(response.body());
            if (response.isSuccess() && (expectedMember == null || answer.has(expectedMember))) {
                return answer;
            }
            if (answer.has("code") && answer.has("message")) {
                throw new CallFailed(
                        response.status() == 404
                                ? "not found"
                                : answer.path("message").asText());
            }
            throw notTheDoor(response);
        } catch (IOException _) {
            throw notTheDoor(response);
        }
    }

    private OutboundResponse send(String method, String path, byte[] body) throws CallFailed {
        OutboundResponse response = service.exchange(method, path, body);
        trace.accept(method + " " + path + ": " + response.status());
        return response;
    }

    private static CallFailed notTheDoor(OutboundResponse response) {
        return new CallFailed("the server answered " + response.status() + ", and not as the jitsudo door does");
    }
}
