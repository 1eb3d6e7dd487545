package io.regolith.notify;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.SharedService.push;
import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.testing.LoopbackServer.Request;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.Sibling;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.util.List;
import org.hamcrest.Matcher;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookIT {
    @AutoClose
    private final Sibling hook = new Sibling();

    @Test
    void eachRealChangeIsToldOnceAndNothingElseIs() {
        PolicyClient policy = publish("hooks/once/1.0", "n := 1");
        PolicyClient last = publish("hooks/once/2.0", "n := 1");
        hook.answer(204, "");
        policy.subscribe(hook.url()).statusCode(200);
        last.subscribe(hook.url()).statusCode(200);

        policy.lock().statusCode(200);
        policy.lock().statusCode(403);
        policy.unlock().statusCode(200);
        publish("hooks/once/1.0", "n := 2");
        push(_ -> {});
        push(files -> files.policy("hooks/once/1.0", "n := := 3"));
        publish("hooks/once/1.0", "n := 2");
        last.lock().statusCode(200); // One URL is called in order, so all that was queued comes before this.

        List<Request> calls = hook.awaitRequests(4);
        String body = "{\"group\":\"hooks\",\"name\":\"once\",\"repository\":\"shared\",\"version\":\"1.0\"}";
        assertThat(calls).map(Request::body).containsExactly(body, body, body, body.replace("1.0", "2.0"));
        assertThat(calls).map(WebhookIT::changeId).doesNotHaveDuplicates();
        assertThat(calls.getFirst().headers()).containsEntry("content-type", "application/json");
    }

    @Test
    void aFailedCallIsMadeAgainUnderTheSameId() {
        PolicyClient policy = publish("hooks/retried/1.0", "n := 1");
        policy.subscribe(hook.answer(500, "").url()).statusCode(200);

        policy.lock().statusCode(200);
        subscriptionsEventually(policy, "lastError", contains(containsString("status 500")));
        hook.answer(200, "");

        subscriptionsEventually(policy, "lastError", contains(nullValue()));
        assertThat(hook.requests().stream().map(WebhookIT::changeId).distinct()).hasSize(1);
        subscriptions(policy).body("subscriptions[0].deliveredAt", not(nullValue()));
    }

    @Test
    void aStalledWebhookHoldsUpNoOther() throws IOException {
        PolicyClient policy = publish("hooks/stalled/1.0", "n := 1");
        try (Sibling slow = new Sibling().stall()) {
            policy.subscribe(slow.url()).statusCode(200);
            policy.subscribe(hook.url()).statusCode(200);

            policy.lock().statusCode(200);
            policy.unlock().statusCode(200);

            hook.awaitRequests(2);
            assertThat(slow.awaitRequests(1)).hasSize(1);
            slow.resume();
            slow.awaitRequests(2);
        }
    }

    @Test
    void aSubscriptionIsMadeOnceAndCanBeRemoved() {
        PolicyClient policy = publish("hooks/removed/1.0", "n := 1");
        PolicyClient other = publish("hooks/removed/2.0", "n := 1");
        policy.subscribe(hook.url())
                .body("MongoID", matchesPattern("[0-9a-f]{24}"), "Name", is("tester"), "WebhookURL", is(hook.url()))
                .body("PolicyRepository", is("shared"), "PolicyGroup", is("hooks"), "PolicyName", is("removed"))
                .body("PolicyVersion", is("1.0"), "CreatedAt", matchesPattern("\\d{4}-.*Z"));
        policy.subscribe(hook.url()).statusCode(409).body("kind", is(4), "message", is("subscriber already exist"));
        String otherId = other.subscribe(hook.url()).extract().path("MongoID");
        subscriptions(policy).body(not(containsString("secret-path")));

        policy.unsubscribe(hook.url()).statusCode(200);
        policy.unsubscribe(hook.url()).statusCode(404);
        policy.lock().statusCode(200);
        other.lock().statusCode(200);

        assertThat(hook.awaitRequests(1).getFirst().body()).contains("2.0");
        SERVICE.http().delete(policy.api("subscriptions/" + otherId)).then().statusCode(404);
        SERVICE.http().delete(other.api("subscriptions/" + otherId)).then().statusCode(204);
        subscriptions(other).body("subscriptions", empty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            400 | ''                                                        | missing required payload
            400 | []                                                        | must be a JSON object
            400 | {"subscriber": "abc"}                                     | "webhook_url" is missing from body
            400 | {"webhook_url": "x", "subscriber": "abc"}                 | body.webhook_url must be formatted as a uri but got value "x"
            400 | {"webhook_url": "http://127.0.0.1", "subscriber": "a"}    | length of body.subscriber must be greater or equal than 3 but got value "a" (len=1)
            400 | {"webhook_url": "http://127.0.0.1", "subscriber": "ab\\u0000"} | without control characters
            404 | {"webhook_url": "http://127.0.0.1", "subscriber": "abc"}  | policy not found
            """)
    void aBadRequestIsRefusedInXfscsWords(int status, String body, String message) {
        SERVICE.http()
                .body(body)
                .post(policy("hooks/absent/1.0").path("notifychange"))
                .then()
                .statusCode(status)
                .body("message", containsString(message));
    }

    private static void subscriptionsEventually(PolicyClient policy, String field, Matcher<?> matcher) {
        eventually(() -> subscriptions(policy).body("subscriptions." + field, matcher));
    }

    private static ValidatableResponse subscriptions(PolicyClient policy) {
        return policy.get("subscriptions").statusCode(200);
    }

    private static String changeId(Request call) {
        return call.headers().get("regolith-change-id");
    }
}
