package io.regolith.door.xfsc;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.SharedService.push;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.PolicyClient;
import io.restassured.response.ValidatableResponse;
import org.junit.jupiter.api.Test;

class ValidationIT {
    private static final String SCHEMA = "{\"properties\":{\"foo\":{\"minLength\":5}},\"required\":[\"foo\"]}";

    @Test
    void onlyTheValidationRoutesCheckTheShapedResult() {
        PolicyClient policy = policy("validation/echo/1.0");
        publishWithSchema("validation/echo/1.0", "_ := input", SCHEMA);

        policy.validate("{\"foo\":\"hello\"}").statusCode(200).body("foo", is("hello"));
        policy.validate("{\"foo\":\"hi\"}")
                .statusCode(500)
                .body("kind", is(0), "message", is("policy output schema validation failed"));
        policy.evaluate("{\"foo\":\"hi\"}").statusCode(200);
    }

    @Test
    void thePolicySeesTheRequestsHeaders() {
        PolicyClient policy = policy("validation/header/1.0");
        publishWithSchema("validation/header/1.0", "foo := external.http.header(\"X-Foo\")", SCHEMA);

        for (String route : new String[] {"validation", "validation/did.json"}) {
            SERVICE.http()
                    .headers("x-foo", "hello", "x-evaluation-id", "mine")
                    .get(policy.path(route))
                    .then()
                    .statusCode(200)
                    .header("ETag", "mine")
                    .body("foo", is("hello"));
        }
    }

    @Test
    void aMissingSchemaIsFoundBeforeALock() {
        policy("validation/absent/1.0").validate("{}").statusCode(404).body("message", is("error retrieving policy"));
        PolicyClient policy = publish("validation/bare/1.0", "foo := 1");
        policy.lock().statusCode(200);
        policy.validate("{}").statusCode(400).body("message", is("validation schema for policy output is not found"));

        publishWithSchema("validation/bare/1.0", "foo := 1", SCHEMA);
        policy.validate("{}").statusCode(403).body("message", is("error evaluating policy"));
    }

    @Test
    void aBrokenSchemaIsRefusedAndTheLastGoodOneStays() {
        PolicyClient policy = policy("validation/broken/1.0");
        publishWithSchema("validation/broken/1.0", "_ := input", SCHEMA);

        publishWithSchema("validation/broken/1.0", "_ := input", "{\n\"type\": \"obj\"}")
                .body(policy.inSyncAnswer() + ".errors[0].location.file", is("output-schema.json"))
                .body(policy.inSyncAnswer() + ".errors[0].message", containsString("/type"));
        policy.validate("{}").statusCode(500);

        publishWithSchema("validation/broken/1.0", "_ := input", "true");
        policy.validate("{}").statusCode(200);
    }

    private static ValidatableResponse publishWithSchema(String folder, String rules, String schema) {
        return push(files -> files.policy(folder, rules).file(folder + "/output-schema.json", schema));
    }
}
