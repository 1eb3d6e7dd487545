package io.regolith.server;

import static io.regolith.testing.service.SharedService.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restassured.response.Response;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The OpenAPI document is sound, and true of the service. */
class OpenApiIT {
    private static final Map<String, JsonNode> OPERATIONS = new TreeMap<>();
    private static JsonNode document;

    @BeforeAll
    static void read() throws IOException {
        document = new ObjectMapper()
                .readTree(SERVICE.http().get("/swagger-ui/openapi.json").asString());
        document.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.has("responses")) {
                        OPERATIONS.put(method.toUpperCase(Locale.ROOT) + " " + path, operation);
                    }
                }));
        assertThat(OPERATIONS).hasSizeGreaterThan(100);
    }

    /** A parameter that lacks {@code @Context} works, but is described as the request's body. */
    @Test
    void noTypeOfAFrameworkIsDescribed() {
        assertThat(document.at("/components/schemas").propertyStream().map(Map.Entry::getKey))
                .noneMatch(
                        name -> name.matches(
                                "RoutingContext|Http[A-Z].*|UriInfo|SecurityContext|(Rest)?Response.*|Buffer|Json[A-Z].*|.*Node"));
        assertThat(OPERATIONS.keySet())
                .filteredOn(route -> route.startsWith("GET "))
                .noneMatch(route -> OPERATIONS.get(route).has("requestBody"));
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> !document.at(reference.substring(1)).isMissingNode());
    }

    @Test
    void everyOperationCanSucceed() {
        assertThat(OPERATIONS.keySet())
                .allMatch(route -> OPERATIONS
                        .get(route)
                        .get("responses")
                        .propertyStream()
                        .anyMatch(answer -> answer.getKey().startsWith("2")));
    }

    @Test
    void aMemberThatCanBeNullIsDescribedSo() {
        JsonNode members = document.at("/components/schemas/ApiToken/properties");

        assertThat(members.get("expiresAt").findValuesAsText("type")).contains("null");
        assertThat(members.get("createdAt").findValuesAsText("type")).doesNotContain("null");
        assertThat(document.at("/components/schemas/EventsView/properties/next/type"))
                .hasToString("[\"string\",\"null\"]");
    }

    @Test
    void noOperationIdIsUsedTwice() {
        assertThat(document.findValuesAsText("operationId")).doesNotHaveDuplicates();
    }

    /** A malformed {@code Regolith-Min-State} is refused before any route is reached, so nothing changes. */
    @Test
    void everyRouteRefusesInTheShapeThatIsDescribed() {
        OPERATIONS.forEach((route, operation) -> {
            String[] parts = route.replaceAll("\\{\\w+}", "x").split(" ", 2);
            Response answer = SERVICE.http()
                    .urlEncodingEnabled(false)
                    .header("Regolith-Min-State", "soon")
                    .request(parts[0], parts[1]);

            assertThat(answer.statusCode()).as(route).isEqualTo(400);
            assertDescribed(route, answer);
        });
    }

    private static void assertDescribed(String route, Response answer) {
        JsonNode described = resolved(OPERATIONS.get(route).at("/responses/" + answer.statusCode()));
        assertThat(described.isMissingNode())
                .as("%s leaves out %d", route, answer.statusCode())
                .isFalse();
        String type = answer.contentType().split(";", 2)[0];
        assertThat(described.path("content").propertyStream().map(Map.Entry::getKey))
                .as("the types of %s for %d", route, answer.statusCode())
                .contains(type);
        for (JsonNode member :
                resolved(described.get("content").get(type).path("schema")).path("required")) {
            assertThat(answer.jsonPath().getMap("$")).as(route).containsKey(member.asText());
        }
    }

    private static JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }
}
