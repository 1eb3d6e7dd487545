package io.regolith.decision.log;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.SharedService.push;
import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;

import io.regolith.testing.service.PolicyClient;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DecisionLogIT {
    private static final String DECISIONS = "/api/v1/decisions";

    @Test
    void aRecordTellsWhoAskedWhatAndWhatThePolicySaw() {
        PolicyClient policy = publish("logged/whole/1.0", """
                allow := external.http.header("Authorization") != ""
                tenant := external.http.header("X-Tenant")
                late := time.now_ns() > 0""");
        var answer = SERVICE.http()
                .header("x-evaluation-id", "mine")
                .header("traceparent", "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01")
                .header("Authorization", "Bearer very-secret")
                .header("X-Tenant", "acme")
                .contentType("application/json")
                .body("{\"n\": 1.50e0, \"s\": \"a\\u0000b\"}")
                .post(policy.path("evaluation"));

        record(answer.then())
                .body("policy", is(policy.id()), "revision", is(answer.header("Regolith-Revision")))
                .body("door", is("xfsc"), "caller", is("127.0.0.1"), "evaluationId", is("mine"))
                .body("traceId", is("0af7651916cd43dd8448eb211c80319c"), "dataVersion", is(0))
                .body("outcome", is("defined"), "result.tenant", is("acme"), "durationNanos", greaterThan(0))
                .body("facts.result", hasItems("acme", "[masked]"), "facts.function", hasItem("time.now_ns"))
                .body(
                        containsString("\"input\":{\"n\":1.50e0,\"s\":\"a\\u0000b\"}"),
                        not(containsString("very-secret")));
        search(
                        policy,
                        "traceId",
                        "0af7651916cd43dd8448eb211c80319c",
                        "evaluationId",
                        "mine",
                        "caller",
                        "127.0.0.1",
                        "door",
                        "xfsc",
                        "revision",
                        answer.header("Regolith-Revision").substring(0, 12))
                .body("decisions.size()", is(1));
    }

    @Test
    void decisionsAreSearchedPagedCountedAndExported() {
        PolicyClient policy =
                publish("logged/search/1.0", "allow := to_number(input.n) > 2\nusers contains input.user");
        List<String> ids = Stream.of("1", "2", "3", "4", "\"x\"")
                .map(n ->
                        id(policy.evaluate("{\"n\": %s, \"user\": \"%s\"}".formatted(n, n.equals("2") ? "bo" : "al"))))
                .toList()
                .reversed();
        eventually(() -> assertThat(ids(search(policy))).isEqualTo(ids));

        assertThat(ids(search(policy, "outcome", "error").body("decisions[0].error.code", is("eval_builtin_error"))))
                .isEqualTo(ids.subList(0, 1));
        assertThat(ids(search(policy, "field", "/result/allow=true"))).isEqualTo(ids.subList(1, 3));
        assertThat(ids(search(policy, "field", "/result/allow=false", "field", "/input/user=al")))
                .isEqualTo(ids.subList(4, 5));
        assertThat(ids(search(policy, "field", "/result/users=[\"bo\"]"))).isEqualTo(ids.subList(3, 4));
        assertThat(ids(search(policy, "field", "/result/users/*=bo", "limit", "1")))
                .isEqualTo(ids.subList(3, 4));
        assertThat(ids(search(policy, "caller", "nobody"))).isEmpty();

        String middle = search(policy).extract().path("decisions[2].time");
        assertThat(ids(search(policy, "from", middle))).isEqualTo(ids.subList(0, 3));
        assertThat(ids(search(policy, "to", middle))).isEqualTo(ids.subList(3, 5));

        String next = search(policy, "limit", "3").extract().path("next");
        assertThat(ids(search(policy, "limit", "2", "cursor", next).body("next", nullValue())))
                .isEqualTo(ids.subList(3, 5));

        query(policy)
                .get(DECISIONS + "/counts")
                .then()
                .body("counts.defined.sum()", is(4), "counts.error.sum()", is(1));
        query(policy, "field", "/input/user=al")
                .get(DECISIONS + "/counts")
                .then()
                .body("counts.total.sum()", is(4));
        assertThat(query(policy)
                        .get(DECISIONS + "/export")
                        .asString()
                        .lines()
                        .map(line -> JsonPath.from(line).getString("id")))
                .isEqualTo(ids);
    }

    @Test
    void largeRecordsMakeShortPages() {
        PolicyClient policy =
                publish("logged/large/1.0", "big := concat(\"\", [input | some _ in numbers.range(1, 100)])");
        List<String> ids = Stream.generate(() -> id(policy.evaluate('"' + "x".repeat(50_000) + '"')))
                .limit(5)
                .toList();
        eventually(() -> search(policy, "limit", "1").body("decisions[0].id", is(ids.getLast())));

        ValidatableResponse first = search(policy);
        assertThat(ids(first)).isEqualTo(ids.reversed().subList(0, 4));
        assertThat(ids(search(policy, "cursor", first.extract().path("next")))).containsExactly(ids.getFirst());
    }

    @Test
    void aPolicyMasksAndSamplesWithItsOwnFile() {
        push(files -> files.policy("logged/masked/1.0", "echo := input.password")
                .file("logged/masked/1.0/log.yaml", "mask: [/input/password]")
                .policy("logged/silent/1.0", "allow := true")
                .file("logged/silent/1.0/Log.yaml", "sample: 0")
                .policy("logged/faulty/1.0", "allow := true")
                .file("logged/faulty/1.0/log.yaml", "\nsample: often"));

        policy("logged/silent/1.0").evaluate("{}").statusCode(200);
        record(policy("logged/masked/1.0")
                        .evaluate("{\"password\": \"hunter2\"}")
                        .body("echo", is("hunter2")))
                .body("masked", contains("/input/password", "/result/echo"))
                .body(not(containsString("hunter2")));
        search(policy("logged/silent/1.0")).body("decisions", empty());
        policy("logged/faulty/1.0")
                .revisions()
                .body("revisions[0].errors[0].location.row", is(2), "revisions[0].state", is("rejected"));
        push(files -> files.delete("logged/faulty/1.0/log.yaml"));
    }

    @Test
    void aBadQuestionIsRefusedByName() {
        Map.of(
                        "policy",
                        "a/b",
                        "from",
                        "yesterday",
                        "limit",
                        "0",
                        "cursor",
                        "x",
                        "field",
                        "user=al",
                        "outcome",
                        "allow",
                        "polcy",
                        "a",
                        "door",
                        "\0")
                .forEach((name, value) -> SERVICE.http()
                        .queryParam(name, value)
                        .get(DECISIONS)
                        .then()
                        .statusCode(400)
                        .body("code", is("invalid_parameter"), "detail", startsWith(name)));
        SERVICE.http()
                .get(DECISIONS + "/" + UUID.randomUUID())
                .then()
                .statusCode(404)
                .body("code", is("unknown_decision"));
    }

    private static ValidatableResponse record(ValidatableResponse answer) {
        String path = DECISIONS + "/" + id(answer);
        eventually(() -> SERVICE.http().get(path).then().statusCode(200));
        return SERVICE.http().get(path).then();
    }

    private static ValidatableResponse search(PolicyClient policy, String... parameters) {
        return query(policy, parameters).get(DECISIONS).then().statusCode(200);
    }

    private static RequestSpecification query(PolicyClient policy, String... parameters) {
        RequestSpecification request = SERVICE.http().queryParam("policy", policy.id());
        for (int index = 0; index < parameters.length; index += 2) {
            request.queryParam(parameters[index], parameters[index + 1]);
        }
        return request;
    }

    private static String id(ValidatableResponse answer) {
        return answer.extract().header("Regolith-Decision-Id");
    }

    private static List<String> ids(ValidatableResponse page) {
        return page.extract().path("decisions.id");
    }
}
