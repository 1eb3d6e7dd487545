package io.regolith.api;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.testing.service.PolicyClient;
import io.restassured.response.ValidatableResponse;
import org.junit.jupiter.api.Test;

class AuditIT {
    @Test
    void tellsWhoDidWhatAPageAtATime() {
        PolicyClient policy = publish("audit/paged/1.0", "allow := true");
        String webhook = "http://127.0.0.1:" + SERVICE.port() + "/hook/secret-path";
        policy.lock().statusCode(200);
        policy.lock().statusCode(403);
        policy.unlock().statusCode(200);
        policy.subscribe(webhook).statusCode(200);
        policy.unsubscribe(webhook).statusCode(200);

        String next = page(policy, "")
                .body("events.action", contains("unsubscribe", "subscribe", "unlock"))
                .body("events[2].actor", is("127.0.0.1"))
                .body(not(containsString("secret-path")))
                .extract()
                .path("next");
        page(policy, next).body("events.action", contains("lock", "activate"), "next", nullValue());
        page(policy, "yesterday").statusCode(400);
    }

    private static ValidatableResponse page(PolicyClient policy, String cursor) {
        return SERVICE.http()
                .queryParams("subject", policy.id(), "limit", 3, "cursor", cursor)
                .get("/api/v1/audit")
                .then();
    }
}
