package io.regolith.door.onap;

import static io.regolith.door.onap.OnapClient.PDP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.KafkaBroker;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One PDP's life with a PAP, over a real broker that asks it for a password. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KafkaIT {
    private static final KafkaBroker KAFKA = new KafkaBroker();
    private static final Service SERVICE = new Service(
                    PolicyFolder.named("none").root().toString())
            .set("REGOLITH_ONAP_KAFKA_BROKERS", KAFKA.securedAddress())
            .set("REGOLITH_ONAP_KAFKA_PROPERTIES", KAFKA.clientProperties().toString());
    private static final OnapClient ONAP = new OnapClient(SERVICE);

    private static final Tosca LOCAL = Tosca.of("local", "1.0.0", "allow := true");
    private static final Tosca FIRST = cell("1.0.0", "445611193265040129");
    private static final Tosca SECOND = cell("2.0.0", "445611193265040128");

    private static Pap pap;
    private static String name;

    /** The service is ready before its broker is. */
    @BeforeAll
    static void start() {
        SERVICE.start();
        KAFKA.start();
        pap = new Pap(KAFKA.openAddress());
    }

    @AfterAll
    static void stop() {
        SERVICE.close();
        pap.close();
        KAFKA.close();
    }

    @Test
    @Order(1)
    void registersAsAPassivePdp() {
        JsonPath registration = pap.hear(message -> "PDP_STATUS".equals(message.get("messageName")));
        name = registration.get("name");

        assertThat(registration.<String, Object>getMap(""))
                .containsAllEntriesOf(
                        Map.of("pdpGroup", "opaGroup", "pdpType", "opa", "state", "PASSIVE", "policies", List.of()))
                .containsEntry("pdpSubgroup", null)
                .containsEntry("response", null);
        ONAP.get(PDP + "/healthcheck").body("name", is(name));
        ONAP.decide("local", "allow", "{}").statusCode(500).body("errorMessage", containsString("PASSIVE"));
    }

    @Test
    @Order(2)
    void servesAndAnnouncesItsOwnDeploymentsUntilAPapSpeaks() {
        ONAP.deploy(LOCAL);

        ONAP.decide("local", "allow", "{}").body("output.allow", is(true));
        assertThat(notified("deployed", "local"))
                .containsEntry("success-count", 1)
                .containsEntry("policy-version", "1.0.0");
    }

    @Test
    @Order(3)
    void deploysWhatItCanOfAnUpdateInAnyOrder() {
        Tosca caller = Tosca.of("caller", "1.0.0", "allow if data.cell.barred(input)");
        Tosca broken = Tosca.of("broken", "1.0.0", "allow if nothing(1)");

        JsonPath answer =
                pap.ask(update(List.of(caller, broken, FIRST), List.of(LOCAL)).put("pdpHeartbeatIntervalMs", 1000));

        assertThat(answer.getList("policies.name")).containsExactly("caller", "cell");
        assertThat(answer.getString("pdpSubgroup")).isEqualTo("opa");
        assertThat(answer.getString("response.responseMessage"))
                .contains("broken", "undefined function")
                .doesNotContain("caller");
        assertThat(notified("deployed", "broken")).containsEntry("failure-count", 1);
        assertThat(notified("undeployed", "local")).containsEntry("success-count", 1);
        ONAP.decide("caller", "allow", "1").statusCode(500);
    }

    @Test
    @Order(4)
    void obeysOnlyWhatIsMeantForIt() {
        pap.write("not JSON");
        pap.send(update(List.of(LOCAL), List.of()).put("name", "opa-other"));
        pap.send(update(List.of(LOCAL), List.of()).put("name", RegoNull.NULL).put("pdpSubgroup", "other"));
        pap.send(update(List.of(LOCAL), List.of()).put("name", RegoNull.NULL).put("pdpGroup", "other"));

        JsonPath answer =
                pap.ask(message("PDP_STATE_CHANGE").put("state", "ACTIVE").put("name", RegoNull.NULL));

        assertThat(answer.getString("state")).isEqualTo("ACTIVE");
        assertThat(answer.getList("policies.name")).doesNotContain("local");
        ONAP.decide("caller", "allow", "445611193265040129").body("output.allow", is(true));
    }

    @Test
    @Order(5)
    void swapsVersionsInOneMessage() {
        JsonPath answer = pap.ask(update(List.of(SECOND), List.of(FIRST)));

        assertThat(answer.getString("response.responseStatus")).isEqualTo("SUCCESS");
        assertThat(answer.getList("policies.version")).containsExactly("1.0.0", "2.0.0");
        ONAP.decide("caller", "allow", "445611193265040128").body("output.allow", is(true));
    }

    @Test
    @Order(6)
    void goesOnAsTheSamePdpWithItsPatchesAfterARestart() {
        ONAP.patch("cell", "node/cell", "{'op': 'replace', 'path': '/id', 'value': 7}")
                .statusCode(204);
        SERVICE.stop();
        long stopped = System.currentTimeMillis();

        SERVICE.start();

        ONAP.decide("caller", "allow", "7").body("output.allow", is(true));
        JsonPath heartbeat = pap.hear(message -> message.get("timestampMs") instanceof Long time && time > stopped);
        assertThat(heartbeat.<String, Object>getMap(""))
                .containsAllEntriesOf(Map.of("name", name, "pdpSubgroup", "opa", "state", "ACTIVE"));
        pap.ask(message("PDP_STATE_CHANGE").put("state", "PASSIVE"));
        ONAP.decide("caller", "allow", "7").statusCode(500);
        assertThat(SERVICE.log()).doesNotContain("kafka-password");
    }

    private static Tosca cell(String version, String barred) {
        return Tosca.of("cell", version, "barred(id) if id == data.node.cell.id")
                .data("node.cell", "{\"id\": " + barred + "}");
    }

    private static RegoObject.Builder message(String kind) {
        return RegoObject.builder()
                .put("messageName", kind)
                .put("name", name)
                .put("pdpGroup", "opaGroup")
                .put("pdpSubgroup", "opa");
    }

    private static RegoObject.Builder update(List<Tosca> arriving, List<Tosca> leaving) {
        return message("PDP_UPDATE")
                .put(
                        "policiesToBeDeployed",
                        RegoArray.copyOf(arriving.stream().map(Tosca::document).toList()))
                .put(
                        "policiesToBeUndeployed",
                        RegoArray.copyOf(leaving.stream().map(Tosca::ref).toList()));
    }

    private static Map<String, Object> notified(String list, String policy) {
        String entry = "'%s-policies'.find { it.'policy-id' == '%s' }".formatted(list, policy);
        return pap.hear(message -> message.get(entry) != null).getMap(entry);
    }
}
