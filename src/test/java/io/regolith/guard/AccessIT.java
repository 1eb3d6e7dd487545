package io.regolith.guard;

import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** A service that starts open, and that {@code regolith token create} closes while it runs. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AccessIT {
    private static final PolicyFolder SHOP = PolicyFolder.named("shop")
            .policy("g/echo/1", "_ := [input, external.http.header(`Authorization`)]")
            .policy("g/replayed/1", "allow := true")
            .policy("g/did/1", "id := external.http.header(`Authorization`)");
    private static final PolicyFolder OTHER = PolicyFolder.named("other").policy("g/echo/1", "_ := input");
    private static final Service SERVICE = new Service(
                    SHOP.root().toString(), OTHER.root().toString())
            .set("REGOLITH_PUBLIC_ROUTES", "did.json:shop/g/did");
    private static final Service CLI =
            new Service().set("REGOLITH_HOME", SERVICE.home().toString());
    private static final HttpClient RAW =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String ECHO = "/policy/shop/g/echo/1/evaluation";
    private static final Map<String, String> SECRETS = new HashMap<>();

    @BeforeAll
    static void start() {
        SERVICE.start().http().get("/v1/policies").then().statusCode(200);
        assertThat(CLI.run("token", "create", "admin", "--role", "admin"))
                .as(CLI::log)
                .isZero();
        SECRETS.put(
                "admin",
                CLI.log()
                        .lines()
                        .filter(line -> line.startsWith("rgl_"))
                        .findFirst()
                        .orElseThrow());
        eventually(() -> SERVICE.http().get("/v1/policies").then().statusCode(401));
    }

    @AfterAll
    static void stop() {
        SERVICE.close();
        RAW.close();
    }

    @Test
    void everyRouteAsksWhatTheManualSays() throws Exception {
        Map<String, ManualRule> manual = ManualRule.all();
        assertThat(routes()).containsExactlyInAnyOrderElementsOf(manual.keySet());

        for (String route : routes()) {
            ManualRule rule = manual.get(route);
            assertThat(verdict(route, path(route), ""))
                    .as(route)
                    .isEqualTo(rule.role().equals("none") ? "passed" : "401");
            for (String role : ManualRule.ROLES) {
                for (String grant : List.of(role, role + ":shop", role + ":" + rule.secondRepository())) {
                    assertThat(verdict(route, path(route), secret(grant)))
                            .as("%s as %s", route, grant)
                            .isEqualTo(rule.admits(grant, "shop") ? "passed" : "403");
                }
            }
        }
    }

    @Test
    void noSpellingOfAPathReachesARouteThatIsClosed() throws Exception {
        Map<String, ManualRule> manual = ManualRule.all();
        Set<ManualRule> walkedInFull = new HashSet<>();
        for (String route : routes()) {
            List<String> spellings = spellings(path(route));
            // A way in from an open route is the same for all routes behind it, so one route of each rule tries those.
            if (walkedInFull.add(manual.get(route))) {
                spellings.addAll(detours(path(route)));
            }
            for (String path : spellings) {
                if (!manual.get(route).role().equals("none")) {
                    assertThat(verdict(route, path, ""))
                            .as("%s as %s", route, path)
                            .isIn("401", "no route");
                }
                if (!manual.get(route).admits("admin:other", "shop")) {
                    assertThat(verdict(route, path, secret("admin:other")))
                            .as("%s as %s", route, path)
                            .isIn("403", "no route");
                }
            }
        }
    }

    @Test
    void whatNoRuleClassifiesIsRefused() {
        SERVICE.http().get("/q/anything").then().statusCode(401).body(is("invalid authorization header\n"));
        as("admin").get("/q/anything").then().statusCode(404);
        as("admin").patch("/api/v1/tokens").then().statusCode(405);
    }

    @Test
    void listingsKeepToTheCallersRepositories() {
        String foreign = as("evaluate")
                .body("1")
                .contentType(ContentType.JSON)
                .post("/policy/other/g/echo/1/evaluation")
                .header("Regolith-Decision-Id");
        as("evaluate").get(ECHO).then().statusCode(200);

        for (String listing : List.of(
                "/v1/policies", "/api/v1/sources", "/api/v1/decisions", "/api/v1/decisions/export", "/api/v1/audit")) {
            assertThat(as("read").get(listing).asString()).as(listing).contains("shop", "\"other");
            assertThat(as("read:shop").get(listing).asString())
                    .as(listing)
                    .contains("shop")
                    .doesNotContain("\"other");
        }
        as("read:shop")
                .get("/api/v1/decisions/counts?policy=other/g/echo/1")
                .then()
                .body("counts.total.sum()", is(0));
        as("inputs:shop").get("/api/v1/decisions/" + foreign).then().statusCode(404);
        as("inputs:shop")
                .get("/api/v1/decisions/" + foreign + "/explain")
                .then()
                .statusCode(404);
    }

    @Test
    void inputsAreARightOfTheirOwn() {
        String decision = "/api/v1/decisions/"
                + as("evaluate:shop")
                        .contentType(ContentType.JSON)
                        .body("{\"user\": \"hidden\"}")
                        .post(ECHO)
                        .header("Regolith-Decision-Id");

        for (String path : List.of(
                decision,
                "/api/v1/decisions",
                "/api/v1/decisions/export",
                decision + "/explain",
                "/api/v1/decisions?field=/input/user=hidden")) {
            assertThat(as("inputs:shop").get(path).asString()).as(path).contains("hidden");
            assertThat(as("write").get(path).asString()).as(path).doesNotContain("hidden");
            assertThat(as("read,inputs:other").get(path).asString()).as(path).doesNotContain("hidden");
        }
        as("read").get(decision).then().body("caller", is("evaluate shop"), "withheld", is(true));
        as("read,inputs:other")
                .get("/api/v1/decisions?field=/input/user=hidden")
                .then()
                .body("decisions.size()", is(0));
    }

    @Test
    void aReplaysExamplesNeedThatRightToo() {
        PolicyClient policy = SERVICE.policy("shop/g/replayed/1");
        as("evaluate")
                .contentType(ContentType.JSON)
                .body("\"hidden\"")
                .post(policy.path("evaluation"))
                .then()
                .statusCode(200);
        Map<String, ?> files = Map.of("files", Map.of("policy.rego", "package g.replayed\nallow := false"));

        as("admin")
                .contentType(ContentType.JSON)
                .body(files)
                .post(policy.api("replay"))
                .then()
                .body(containsString("hidden"));
        as("write")
                .contentType(ContentType.JSON)
                .body(files)
                .post(policy.api("replay"))
                .then()
                .body(containsString("withheld"), not(containsString("hidden")));

        SHOP.policy("g/replayed/1", "allow := false");
        as("write").post("/api/v1/sources/shop/sync").then().statusCode(200);
        as("inputs").get(policy.api("revisions")).then().body(containsString("hidden"));
        as("read").get(policy.api("revisions")).then().body(containsString("withheld"), not(containsString("hidden")));
    }

    @Test
    void aTryThatReachesOutsideNeedsAdmin() {
        Map<String, ?> body = Map.of("modules", Map.of("p.rego", "package p\nx := 1"), "path", "p/x", "io", true);

        Map.of("write", 403, "admin:shop", 403, "admin", 200)
                .forEach((grant, status) -> as(grant)
                        .contentType(ContentType.JSON)
                        .body(body)
                        .post("/api/v1/try")
                        .then()
                        .statusCode(status));
    }

    @Test
    void aTokenCanComeByBasicAndNoPolicySeesIt() {
        as("evaluate").get(ECHO).then().body(is("[null,\"\"]\n"));
        SERVICE.http()
                .auth()
                .preemptive()
                .basic("any", secret("evaluate"))
                .get(ECHO)
                .then()
                .body(is("[null,\"\"]\n"));
        SERVICE.http()
                .auth()
                .preemptive()
                .basic("any", secret("evaluate"))
                .header("Sec-Fetch-Site", "cross-site")
                .get(ECHO)
                .then()
                .statusCode(403);
    }

    @Test
    void aPublicRouteIsOpenOnlyAsFarAsItSays() {
        SERVICE.http().get("/policy/shop/g/did/1/evaluation/did.json").then().statusCode(200);
        SERVICE.http().get("/policy/shop/g/did/1/evaluation").then().statusCode(401);
        as("admin").get("/policy/shop/g/did/1/evaluation/did.json").then().body("id", is(""));
        SERVICE.http().get(ECHO + "/did.json").then().statusCode(401);
    }

    @Test
    void aTokenThatAnotherProcessRevokesEndsAndTheTrailSaysWho() {
        String secret = secret("write:shop,read");
        as("write:shop,read").post("/policy/shop/g/did/1/lock").then().statusCode(200);
        as("admin").delete("/policy/shop/g/did/1/lock").then().statusCode(200);
        String id = as("admin")
                .get("/api/v1/tokens")
                .then()
                .body(not(containsString(secret)))
                .extract()
                .path("tokens.find { it.name == 'write shop read' }.id");

        assertThat(CLI.run("token", "revoke", id)).as(CLI::log).isZero();

        eventually(() -> as("write:shop,read").get("/api/v1/whoami").then().statusCode(401));
        as("admin").get("/api/v1/audit?action=lock").then().body("events.actor", contains("write shop read"));
        as("admin")
                .queryParam("subject", "token:write shop read")
                .get("/api/v1/audit")
                .then()
                .body("events.action", contains("revoke_token", "create_token"), "events[1].actor", is("admin"));
        assertThat(SERVICE.log()).doesNotContain("rgl_");
    }

    @Test
    void aTokenExpiresAndABadOneIsNotMade() {
        String secret = create(Map.of("name", "brief", "roles", List.of("read"), "expiresIn", "1s"))
                .statusCode(201)
                .extract()
                .path("secret");
        eventually(() -> SERVICE.http()
                .header("Authorization", "Bearer " + secret)
                .get("/api/v1/whoami")
                .then()
                .statusCode(401));

        create(Map.of("name", "x", "roles", List.of("root"))).statusCode(400);
        create(Map.of("name", "x", "roles", List.of("read"), "repositories", List.of("shop")))
                .statusCode(400);
    }

    @Test
    void commandsSendTheTokenOfTheirVariable() {
        String url = "http://127.0.0.1:" + SERVICE.port();
        Service client = new Service().set("REGOLITH_TOKEN", secret("admin"));

        assertThat(client.run("sync", "--server", url, "other")).as(client::log).isZero();
        assertThat(client.run("token", "create", "remote", "--role", "read:shop,evaluate", "--server", url))
                .as(client::log)
                .isZero();
        assertThat(client.run("token", "list", "--server", url)).as(client::log).isZero();
        assertThat(client.log()).contains("\tremote\tread:shop,evaluate\tactive");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void tokensHoldWhileTheDatabaseIsDown() throws Exception {
        secret("evaluate");
        String pid = Files.readAllLines(SERVICE.home().resolve("postgres/data/postmaster.pid"))
                .getFirst();
        assertThat(new ProcessBuilder("/bin/sh", "-c", "kill -s INT " + Long.parseLong(pid))
                        .start()
                        .waitFor())
                .isZero();
        eventually(() -> assertThat(SERVICE.log()).contains("Cannot read the API tokens"));

        as("evaluate").get(ECHO).then().statusCode(200);
        SERVICE.http().get(ECHO).then().statusCode(401);
    }

    private static List<String> routes() {
        Map<String, Map<String, ?>> paths =
                SERVICE.http().get("/swagger-ui/openapi.json").path("paths");
        return paths.keySet().stream()
                .flatMap(path -> paths.get(path).keySet().stream()
                        .filter(key -> !key.equals("parameters"))
                        .map(method -> method.toUpperCase(Locale.ROOT) + " " + path))
                .toList();
    }

    /** No such policy exists, so a request that passes changes nothing. */
    private static String path(String route) {
        return route.substring(route.indexOf('/'))
                .replace("{repository}", "shop")
                .replaceAll("\\{\\w+}", "x");
    }

    private static List<String> spellings(String path) {
        List<String> spellings = new ArrayList<>(List.of(
                path + "/",
                path + ";x=1",
                path.replace("/", "//"),
                path.replace("/", "/./"),
                path.replace("a", "%61")));
        if (path.contains("shop")) {
            Stream.of(
                            "other/../shop",
                            "other%2F..%2Fshop",
                            "other//../shop",
                            "shop;other",
                            "other;/../shop",
                            "%73hop",
                            "%2573hop")
                    .forEach(repository -> spellings.add(path.replace("shop", repository)));
        }
        return spellings;
    }

    private static List<String> detours(String path) {
        List<String> detours = new ArrayList<>(List.of("/api/v1/sources/other/webhook/../../../../.." + path));
        for (String up : List.of("/..", "/%2e%2E", "/..;x", ";/..", "/x/../..")) {
            detours.addAll(List.of("/swagger-ui" + up + path, "/readiness" + up + path));
        }
        return detours;
    }

    private static String verdict(String route, String path, String secret) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + SERVICE.port() + path))
                .method(route.substring(0, route.indexOf(' ')), HttpRequest.BodyPublishers.ofString("{}"));
        if (!secret.isEmpty()) {
            request.header("Authorization", "Bearer " + secret);
        }
        HttpResponse<String> response = RAW.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.headers().firstValue("WWW-Authenticate").isPresent()
                || response.body().contains("needs the role")) {
            return String.valueOf(response.statusCode());
        }
        boolean unrouted = response.statusCode() == 405
                || Stream.of("unknown_route", "404 page not found", "a semicolon")
                        .anyMatch(response.body()::contains);
        return unrouted ? "no route" : "passed";
    }

    private static RequestSpecification as(String grants) {
        return SERVICE.http().header("Authorization", "Bearer " + secret(grants));
    }

    /** Of a token with this comma list of roles, which is named after them. */
    private static String secret(String grants) {
        return SECRETS.computeIfAbsent(
                grants,
                _ -> create(Map.of("name", grants.replaceAll("[:,]", " "), "roles", List.of(grants.split(",", -1))))
                        .statusCode(201)
                        .extract()
                        .path("secret"));
    }

    private static ValidatableResponse create(Map<String, ?> body) {
        return as("admin")
                .contentType(ContentType.JSON)
                .body(body)
                .post("/api/v1/tokens")
                .then();
    }
}
