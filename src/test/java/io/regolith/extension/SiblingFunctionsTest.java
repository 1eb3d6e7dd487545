package io.regolith.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Fact;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Principal;
import io.regolith.builtin.Registry;
import io.regolith.outbound.EgressGuard;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Settings;
import io.regolith.testing.Answers;
import io.regolith.testing.LoopbackServer.Request;
import io.regolith.testing.StubServer;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls are written as {@code name(operands)}, with the operands in JSON. All evaluations are lenient. */
class SiblingFunctionsTest {
    @AutoClose
    private static final OutboundClient CLIENT = new OutboundClient(EgressGuard.parse("127.0.0.1"));

    @AutoClose
    private final StubServer services = new StubServer();

    private final Map<String, String> variables = new HashMap<>(Map.of(
            "CACHE_ADDR", services.url(),
            "TASK_ADDR", services.url(),
            "SIGNER_ADDR", services.url() + "/",
            "DID_RESOLVER_ADDR", services.url(),
            "OCM_ADDR", services.url()));

    private Evaluation evaluation = evaluation("sync:shop", Duration.ofMinutes(1));

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            cache.get("k","n","s") | GET /v1/cache | | 200 | {"n":12345678901234567890123} | {"n":12345678901234567890123}
            cache.get("miss","","") | GET /v1/cache | | 404 | {"kind":5} | {"kind":5}
            cache.set("k","n","s",{"a":1}) | POST /v1/cache | {"a":1} | 201 | not read | "success"
            cache.set("k","n","s",null) | POST /v1/cache | null | 200 | not read | "success"
            did.resolve("did:web:h%3A81:a") | GET /1.0/identifiers/did:web:h%3A81:a | | 200 | {"a":1} | {"a":1}
            did.resolve("did:x:gone") | GET /1.0/identifiers/did:x:gone | | 500 | {"error":1} | {"error":1}
            task.create("a b;é%",{}) | POST /v1/task/a%20b%3B%C3%A9%25 | {} | 201 | {"taskID":"1"} | {"taskID":"1"}
            tasklist.create("l",{"a":1}) | POST /v1/taskList/l | {"a":1} | 200 | {"taskListID":"1"} | {"taskListID":"1"}
            verification_method("did:a","n","k") | GET /v1/verification-methods/n/k/did:a | | 200 | {"id":1} | {"id":1}
            verification_methods("did:a","n") | GET /v1/verification-methods/n/did:a | | 200 | [1] | [1]
            add_vc_proof("n","k",{"type":"VerifiableCredential"}) | POST /v1/credential/proof \
                | {"credential":{"type":"VerifiableCredential"},"key":"k","namespace":"n"} | 200 | {"p":1} | {"p":1}
            add_vp_proof("d","n","k",{"type":["X","VerifiablePresentation"]}) | POST /v1/presentation/proof \
                | {"issuer":"d","key":"k","namespace":"n","presentation":{"type":["X","VerifiablePresentation"]}} \
                | 200 | {"p":1} | {"p":1}
            proof.verify({"proof":{},"type":["VerifiableCredential"]}) | POST /v1/credential/verify \
                | {"proof":{},"type":["VerifiableCredential"]} | 200 | {"valid":true} | true
            proof.verify({"proof":{},"type":"VerifiablePresentation"}) | POST /v1/presentation/verify \
                | {"proof":{},"type":"VerifiablePresentation"} | 200 | {"valid":true} | true
            ocm.getLoginProofInvitation(["z","e","a","b"],{"z":"Z&","e":"","a":"A","b":"Z&"}) \
                | POST /v1/out-of-band-proof?type=Z%26%2CA | | 201 \
                | {"data":{"presentationMessage":"m","proofRecordId":"7"}} | {"link":"m","requestId":"7"}
            ocm.sendPresentationRequest({"a":1}) | POST /v1/send-out-of-band-presentation-request | {"a":1} | 200 \
                | {"data":{"presentationMessage":"m"}} | {"link":"m","requestId":""}
            ocm.getLoginProofResult("1&x") | GET /v1/find-by-presentation-id?proofRecordId=1%26x | | 200 \
                | {"data":{"presentations":[{"credentialSubject":{"a":1,"b":1}},{},{"credentialSubject":{"b":2}}]}} \
                | {"a":1,"b":2}
            ocm.getLoginProofResult("2") | GET /v1/find-by-presentation-id?proofRecordId=2 | | 200 | {} | {}
            ocm.getRawProofResult("3") | GET /v1/find-by-presentation-id?proofRecordId=3 | | 200 | {"x":1} | {"x":1}
            """)
    void asksItsServiceOnce(String call, String route, String sent, int status, String answer, String result) {
        services.on(route, status, answer);

        assertThat(call(call)).isEqualTo(result);
        assertThat(call(call)).isEqualTo(result);

        assertThat(services.requests()).extracting(Request::body).containsExactly(sent == null ? "" : sent);
        assertThat(evaluation.facts())
                .extracting(fact -> Answers.of(fact.result()))
                .containsExactly(result);
    }

    @ParameterizedTest(name = "{0} on {2} {3}")
    @CsvSource(delimiter = '|', textBlock = """
            cache.get("k","","") | GET /v1/cache | 500 | {"secret":1} | answered with status 500
            cache.get("k","","") | GET /v1/cache | 200 | secret | is not JSON
            cache.get("k","","") | GET /v1/cache | -1 | '' | the cache service is unavailable
            cache.set("k","","",{}) | POST /v1/cache | 503 | secret | answered with status 503
            did.resolve("did:a") | GET /1.0/identifiers/did:a | 502 | <secret> | is not JSON
            task.create("t",{}) | POST /v1/task/t | 202 | {"secret":1} | answered with status 202
            verification_methods("d","n") | GET /v1/verification-methods/n/d | 404 | secret | answered with status 404
            proof.verify({"proof":1,"type":"VerifiableCredential"}) | POST /v1/credential/verify | 200 \
                | {"valid":false} | the proof is not valid
            proof.verify({"proof":1,"type":"VerifiableCredential"}) | POST /v1/credential/verify | 200 \
                | {"valid":"true"} | the proof is not valid
            ocm.getLoginProofResult("1") | GET /v1/find-by-presentation-id?proofRecordId=1 | 200 \
                | {"data":{"presentations":"secret"}} | has string where array belongs
            """)
    void aBadAnswerEndsTheDecisionAndIsNotRepeated(String call, String route, int status, String answer, String cause) {
        services.on(route, status, answer);

        assertThatThrownBy(() -> call(call))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContainingAny("secret", "127.0.0.1");
        assertThat(evaluation.facts())
                .extracting(Fact::failure)
                .singleElement()
                .asString()
                .contains(cause);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            cache.get(1,"","") | operand 1 must be string
            cache.get("k\\r\\nx-cache-scope: admin","","") | cannot be sent
            cache.set("k","","","text") | operand 4 must be object
            did.resolve("") | must not be blank
            did.resolve("did:a/../admin") | a name in a URL
            did.resolve("did:a?x") | a name in a URL
            did.resolve("did:a#x") | a name in a URL
            task.create("..",{}) | a name in a URL
            task.create(".%2e",{}) | a name in a URL
            task.create("a%2fb",{}) | a name in a URL
            verification_method("d"," ","k") | must not be blank
            add_vc_proof("n","../k",{"type":"VerifiableCredential"}) | a name in a URL
            add_vc_proof("n","k",{"type":["VerifiablePresentation"]}) | must have the type VerifiableCredential
            add_vp_proof("","n","k",{"type":"VerifiablePresentation"}) | operand 1 must not be blank
            proof.verify({"type":"VerifiableCredential"}) | has no proof
            proof.verify({"proof":1,"type":["VerifiableCredential","VerifiablePresentation"]}) | either the type
            proof.verify({"proof":1}) | either the type
            ocm.getLoginProofInvitation(["a"],{"b":"B"}) | must map the scope "a"
            ocm.getLoginProofInvitation(["a"],{"a":""}) | no credential type
            did_to_url("did:key:abc") | followed by a host
            did_to_url("did:web:") | followed by a host
            did_to_url("did:web:h%zz") | hexadecimal
            url_to_did("http://h.org") | https URL
            url_to_did("https:///a") | https URL
            """)
    void aBadOperandEndsTheDecisionBeforeAnyRequest(String call, String cause) {
        assertThatThrownBy(() -> call(call))
                .isInstanceOf(EvaluationException.class)
                .hasMessageContaining(cause);
        assertThat(services.requests()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            did_to_url("did:web:h.org") | "https://h.org/.well-known/did.json"
            did_to_url("did:web:h.org%3A81:a:b") | "https://h.org:81/a/b/did.json"
            did_to_url("did:web:h.org:a%20b?") | "https://h.org/a%2520b%3F/did.json"
            did_to_url("did:web:good.org%40evil.org") | "https://good.org%40evil.org/.well-known/did.json"
            url_to_did("https://h.org/.well-known/did.json") | "did:web:h.org"
            url_to_did("https://h.org:81//a/b%20c/did.json?x") | "did:web:h.org%3A81:a:b+c"
            url_to_did("https://h.org") | "did:web:h.org"
            """)
    void convertsWebIdentifiers(String call, String result) {
        assertThat(call(call)).isEqualTo(result);
    }

    @Test
    void theCacheGetsItsKeyInHeaders() {
        services.on("GET /v1/cache", 200, "1");

        call("cache.get(\"k\",\"n\",\"\")");

        assertThat(services.requests().getFirst().headers())
                .containsAllEntriesOf(Map.of("x-cache-key", "k", "x-cache-namespace", "n", "x-cache-scope", ""))
                .doesNotContainKeys("authorization", "x-cache-ttl");
    }

    @Test
    void aServiceWithoutAnAddressNamesItsSetting() {
        variables.remove("TASK_ADDR");

        assertThatThrownBy(() -> call("task.create(\"t\",{})")).hasMessageEndingWith("set REGOLITH_TASK_URL");
    }

    @Test
    void aSilentServiceCannotHoldADecisionPastItsDeadline() {
        services.on("GET /v1/cache", _ -> StubServer.Answer.SILENCE);
        evaluation = evaluation("sync:shop", Duration.ofMillis(300));

        assertThatThrownBy(() -> call("cache.get(\"k\",\"\",\"\")")).hasMessageContaining("deadline of 300 ms");
    }

    @Test
    void anOversizedAnswerNamesItsLimit() {
        variables.put("REGOLITH_EXTENSION_MAX_SIZE", "8");
        services.on("GET /v1/cache", 200, "1234567890");

        assertThatThrownBy(() -> call("cache.get(\"k\",\"\",\"\")"))
                .hasMessageContaining("REGOLITH_EXTENSION_MAX_SIZE");
    }

    @Test
    void anImportedPolicySignsOnlyWithTheKeysThatItWasGranted() {
        services.on("POST /v1/credential/proof", 200, "1");
        evaluation = evaluation("import:partner", Duration.ofMinutes(1));
        String sign = "add_vc_proof(\"transit\",\"%s\",{\"type\":\"VerifiableCredential\"})";
        assertThatThrownBy(() -> call(sign.formatted("first"))).hasMessageContaining("REGOLITH_SIGNING_ALLOW");

        variables.put("REGOLITH_SIGNING_ALLOW", "shop=transit/shop-*");

        assertThat(call(sign.formatted("shop-1"))).isEqualTo("1");
        assertThatThrownBy(() -> call(sign.formatted("root"))).hasMessageContaining("REGOLITH_SIGNING_ALLOW");
        assertThat(services.requests()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"'', Bearer t", "true, Bearer t", "false,"})
    void theTokenGoesOnlyToTheCacheTheTaskServiceAndTheSigner(String authEnabled, String authorization) {
        variables.putAll(Map.of("OAUTH_TOKEN_URL", services.url() + "/token", "AUTH_ENABLED", authEnabled));
        services.on("POST /token", 200, "{\"access_token\":\"t\"}");
        String[][] cases = {
            {"cache.get(\"k\",\"\",\"\")", "GET /v1/cache", authorization},
            {"task.create(\"t\",{})", "POST /v1/task/t", authorization},
            {"verification_methods(\"d\",\"n\")", "GET /v1/verification-methods/n/d", authorization},
            {"did.resolve(\"d\")", "GET /1.0/identifiers/d", null},
            {"ocm.getRawProofResult(\"1\")", "GET /v1/find-by-presentation-id?proofRecordId=1", null}
        };
        for (String[] each : cases) {
            services.on(each[1], 200, "{}");
            call(each[0]);
            assertThat(services.requests().getLast().headers().get("authorization"))
                    .as(each[0])
                    .isEqualTo(each[2]);
        }
    }

    @Test
    void aRevokedTokenIsReplacedAndTheRequestSentAgain() {
        variables.put("OAUTH_TOKEN_URL", services.url() + "/token");
        services.on(
                "POST /token",
                _ -> new StubServer.Answer(
                        200,
                        "{\"access_token\":\"t%d\"}"
                                .formatted(services.requests("POST /token").size())));
        services.on(
                "GET /v1/cache",
                request -> new StubServer.Answer(
                        "Bearer t2".equals(request.headers().get("authorization")) ? 200 : 401, "1"));

        assertThat(call("cache.get(\"k\",\"\",\"\")")).isEqualTo("1");
        assertThat(services.requests("GET /v1/cache")).hasSize(2);
    }

    private static Evaluation evaluation(String owner, Duration deadline) {
        return Evaluation.builder(Limits.DEFAULT.withDeadline(deadline))
                .allowIo(true)
                .principal(new Principal("shop", owner))
                .build();
    }

    private String call(String call) {
        var settings = new Settings(variables);
        Registry functions =
                Registry.EMPTY.with(new XfscFunctions(Siblings.of(settings, CLIENT), null, settings).all());
        int open = call.indexOf('(');
        var operands = (RegoArray) Answers.json("[" + call.substring(open + 1, call.length() - 1) + "]");
        return Answers.of(evaluation.call(
                functions.find(call.substring(0, open)).orElseThrow(),
                operands.values().toArray(RegoValue[]::new)));
    }
}
