package io.regolith.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.regolith.testing.service.Waiting.eventually;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.testing.IdentityProvider;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import io.restassured.http.ContentType;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Sessions on a closed service, by token and by OIDC. */
class SignInIT {
    private static final String ADMIN = "a-bootstrap-token-for-tests";
    private static final String SESSION = "/api/v1/session";
    private static final String ECHO = "/policy/shop/g/echo/1/evaluation";
    private static final IdentityProvider PROVIDER = new IdentityProvider();
    private static final CodeFlow FLOW = new CodeFlow(PROVIDER);
    private static final Service SERVICE = new Service(PolicyFolder.named("shop")
                    .policy("g/echo/1", "_ := external.http.header(`Cookie`)")
                    .root()
                    .toString())
            .set("REGOLITH_BOOTSTRAP_TOKEN", ADMIN)
            .set("REGOLITH_JWT_ISSUER", PROVIDER.issuer())
            .set("REGOLITH_JWT_AUDIENCE", "regolith")
            .set("REGOLITH_OIDC_CLIENT_ID", CodeFlow.CLIENT)
            .set("REGOLITH_OIDC_CLIENT_SECRET", CodeFlow.SECRET);

    @BeforeAll
    static void start() {
        SERVICE.start();
    }

    @AfterAll
    static void stop() throws IOException {
        SERVICE.close();
        FLOW.close();
        PROVIDER.close();
    }

    @BeforeEach
    void resetTokens() {
        FLOW.idClaims = claims -> claims;
        FLOW.accessToken = "opaque";
    }

    @Test
    void aSessionHasItsTokensRolesAndEndsWithIt() {
        Response token = createToken("read:shop");
        String session = signIn(token.path("secret"));
        inConsole(session)
                .get(SESSION)
                .then()
                .body("name", is("viewer"), "roles", contains("read:shop"), "signedIn", is(true));
        inConsole(session).get("/api/v1/policies").then().body("policies.policy", contains("shop/g/echo/1"));
        inConsole(signIn(createToken("read:other").path("secret")))
                .get("/api/v1/policies")
                .then()
                .body("policies.size()", is(0));
        inConsole(session).post("/policy/shop/g/echo/1/lock").then().statusCode(403);

        admin().delete("/api/v1/tokens/" + token.path("token.id"));
        inConsole(session).get("/api/v1/policies").then().statusCode(401);
        inConsole(session).get(SESSION).then().statusCode(200).body("name", nullValue(), "signedIn", is(false));
    }

    @Test
    void aSessionEndsWithItsJwtOrAtSignOut() {
        String brief = signIn(PROVIDER.sign(PROVIDER.claims().expirationTime(IdentityProvider.in(3))));
        String session = signIn(ADMIN);
        inConsole(session).delete(SESSION).then().statusCode(204);
        inConsole(session).get("/api/v1/whoami").then().statusCode(401);
        eventually(() -> inConsole(brief).get("/api/v1/whoami").then().statusCode(401));
    }

    /** What another replica would do, since processes share nothing but the database. */
    @Test
    void anotherProcessKnowsASessionAndFinishesASignIn() {
        String session = signIn(ADMIN);
        signInAtProvider(answer -> {
                    SERVICE.stop().start();
                    return answer;
                })
                .body("name", is("alice"));
        inConsole(session).get(SESSION).then().body("name", is("bootstrap"));
    }

    @Test
    void onlyTheConsolesOwnScriptCanUseTheCookieAndNoPolicySeesIt() {
        String session = signIn(ADMIN);
        SERVICE.http().cookie("regolith_session", session).get(ECHO).then().statusCode(401);
        inConsole(session)
                .header("Origin", "http://other.example")
                .get(ECHO)
                .then()
                .statusCode(403);
        inConsole(session)
                .header("Sec-Fetch-Site", "same-site")
                .get(ECHO)
                .then()
                .statusCode(403);
        json(SERVICE.http(), Map.of("token", ADMIN))
                .header("Origin", "http://other.example")
                .post(SESSION)
                .then()
                .statusCode(403);

        admin().header("Cookie", "a=1; regolith_session=" + session + "; b=2")
                .get(ECHO)
                .then()
                .body(is("\"a=1; b=2\"\n"));
        json(SERVICE.http(), Map.of("token", ADMIN))
                .headers("Origin", "https://regolith.example", "Sec-Fetch-Site", "same-origin")
                .post(SESSION)
                .then()
                .header(
                        "Set-Cookie",
                        allOf(containsString("HTTPOnly"), containsString("SameSite=Strict"), containsString("Secure")));
    }

    @Test
    void theRolesAreThoseOfTheAccessTokenOrElseOfTheIdToken() {
        FLOW.idClaims = claims -> claims.claim("roles", List.of("read"));
        signInAtProvider(answer -> answer).body("name", is("alice"), "roles", contains("read"));
        FLOW.accessToken = PROVIDER.sign(PROVIDER.claims().claim("roles", List.of("write:shop")));
        signInAtProvider(answer -> answer).body("roles", contains("write:shop"));
    }

    @Test
    void aSignInThatDoesNotAddUpIsRefused() {
        signInAtProvider(answer -> Map.of("code", answer.get("code"), "state", "other"))
                .statusCode(401)
                .body("detail", containsString("not begun"));
        signInAtProvider(answer -> Map.of("code", "other", "state", answer.get("state")))
                .statusCode(401)
                .body("detail", containsString("invalid_grant"));
        FLOW.idClaims = claims -> claims.claim("nonce", "other");
        signInAtProvider(answer -> answer).statusCode(401).body("detail", containsString("another sign-in"));
        FLOW.idClaims = claims -> claims.audience("regolith");
        signInAtProvider(answer -> answer).statusCode(401).body("detail", containsString("another audience"));
        json(SERVICE.http(), Map.of("code", "a", "state", "b"))
                .post(SESSION + "/oidc/code")
                .then()
                .statusCode(401);
    }

    @InBrowser
    void aTokenLeadsToThePageThatWasAskedForWithWhatItsRolesAllow() {
        admin().get(ECHO).then().statusCode(200);
        try (Tab tab = new Tab(SERVICE).open("/console/policies/shop/g/echo/1")) {
            tab.page.getByLabel("API token").fill("wrong");
            tab.press("Sign in with the token")
                    .shows("[role=alert]", "The token is neither")
                    .wasRefused(401);
            tab.page.getByLabel("API token").fill(createToken("read:shop").path("secret"));
            tab.press("Sign in with the token").shows("h1", "shop/g/echo/1");
            assertThat(tab.page.locator(".page-header .button")).hasText(new String[] {"Decisions", "Export"});

            tab.follow("Overview").shows("main", "Sources").shows("main", "Median latency");
            tab.follow("Decisions")
                    .shows("tbody", "Withheld")
                    .follow("Playground")
                    .shows("main", "the role write");
            tab.press("Sign out").shows("h1", "Sign in");
        }
    }

    @InBrowser
    void theProviderLeadsBackToThePageThatWasAskedFor() {
        String name = "<img src=x onerror=alert(1)>";
        FLOW.idClaims = claims -> claims.subject(name).claim("roles", "write");
        try (Tab tab = new Tab(SERVICE).open("/console/policies/shop/g/echo/1/revisions")) {
            tab.press("Sign in with single sign-on").shows(".viewer", name);
            tab.press("Lock")
                    .answer("Lock")
                    .shows("main .card:last-child tbody", name)
                    .press("Unlock")
                    .answer("Unlock");
        }
    }

    /** Does what the page does, with a chance to change what the provider sends back. */
    private static ValidatableResponse signInAtProvider(UnaryOperator<Map<String, String>> change) {
        Response begun = SERVICE.http().post(SESSION + "/oidc");
        String url = begun.path("url");
        Map<String, String> answer = Map.of(
                "code", FLOW.grant(url), "state", CodeFlow.parameters(url).get("state"));
        return json(SERVICE.http().cookies(begun.cookies()), change.apply(answer))
                .post(SESSION + "/oidc/code")
                .then();
    }

    private static String signIn(String token) {
        return json(SERVICE.http(), Map.of("token", token))
                .post(SESSION)
                .then()
                .statusCode(200)
                .extract()
                .cookie("regolith_session");
    }

    private static Response createToken(String role) {
        return json(admin(), Map.of("name", "viewer", "roles", List.of(role))).post("/api/v1/tokens");
    }

    private static RequestSpecification inConsole(String session) {
        return SERVICE.http().cookie("regolith_session", session).header("Regolith-Console", "1");
    }

    private static RequestSpecification admin() {
        return SERVICE.http().header("Authorization", "Bearer " + ADMIN);
    }

    private static RequestSpecification json(RequestSpecification request, Map<String, ?> body) {
        return request.contentType(ContentType.JSON).body(body);
    }
}
