package io.regolith.door.onap;

import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.Service;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import java.util.stream.Stream;

/** The routes of a service's ONAP door. */
record OnapClient(Service service) {
    static final String API = "/onap/policy/api/v1";
    static final String TYPE = API + "/policytypes/onap.policies.native.opa/versions/1.0.0";
    static final String PAP = "/onap/policy/pap/v1";
    static final String PDP = "/onap/policy/pdpo/v1";

    RequestSpecification send(Object body) {
        return service.http().contentType(ContentType.JSON).body(body);
    }

    ValidatableResponse get(String path) {
        return service.http().get(path).then();
    }

    ValidatableResponse delete(String path) {
        return service.http().delete(path).then();
    }

    ValidatableResponse store(Tosca... policies) {
        return send(Tosca.template(policies)).post(TYPE + "/policies").then();
    }

    /** Stores the policies and asks for their deployment. */
    ValidatableResponse offer(Tosca... policies) {
        store(policies).statusCode(201);
        return send(Map.of(
                        "policies", Stream.of(policies).map(Tosca::deployment).toList()))
                .post(PAP + "/pdps/policies")
                .then();
    }

    void deploy(Tosca... policies) {
        offer(policies).statusCode(202).body("message", is("The change is live."));
    }

    ValidatableResponse undeploy(String name) {
        return delete(PAP + "/pdps/policies/" + name);
    }

    ValidatableResponse decide(String name, String filter, String input) {
        return send("{\"policyName\": \"%s\", \"policyFilter\": [\"%s\"], \"input\": %s}"
                        .formatted(name, filter, input))
                .post(PDP + "/decision")
                .then();
    }

    /** The operations are JSON with single quotes. */
    ValidatableResponse patch(String name, String path, String operations) {
        return send("{'policyName': '%s', 'data': [%s]}"
                        .formatted(name, operations)
                        .replace('\'', '"'))
                .patch(PDP + "/data/" + path)
                .then();
    }

    /** As text, so that no number is rounded. */
    String data(String path) {
        return get(PDP + "/data/" + path).statusCode(200).extract().asString().strip();
    }
}
