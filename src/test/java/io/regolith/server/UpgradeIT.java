package io.regolith.server;

import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;

import io.regolith.database.Database;
import io.regolith.testing.service.Service;
import io.restassured.http.ContentType;
import io.restassured.specification.RequestSpecification;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;

/** What an earlier release stored opens whole. */
class UpgradeIT {
    private static final String TOKEN = "rgl_tbi12sbqu4rKHNAn6iUYjeDuHHRn2gzI-0G0sd865gM";
    private static final String DECISION = "/api/v1/decisions/01a2979f-43a4-7338-b34b-45cd24efeb89";

    @Test
    void theFirstReleasesDatabaseOpensWhole() throws Exception {
        try (Service service = new Service().set("REGOLITH_DECISIONS_MAX_AGE", "876000h")) {
            restore(service.home(), "9", "first-release.sql");
            service.start();

            service.http().get("/v1/policies").then().statusCode(401);
            asOperator(service)
                    .get("/policy/shop/orders/closed/1/evaluation")
                    .then()
                    .statusCode(403);
            asOperator(service)
                    .body("{\"amount\": 200}")
                    .post("/policy/shop/orders/limit/1/evaluation")
                    .then()
                    .body("allow", is(true));
            asOperator(service)
                    .get("/api/v1/policies/shop/orders/limit/1/revisions")
                    .then()
                    .body("revisions.state", contains("active", "superseded"));
            asOperator(service).get(DECISION).then().body("input.amount", is(150), "result.allow", is(true));
            asOperator(service).get("/api/v1/audit?action=lock").then().body("events.actor", contains("127.0.0.1"));
        }
    }

    private static void restore(Path home, String lastMigration, String rows) throws Exception {
        try (Database database = Database.open(home, Optional.empty())) {
            Flyway flyway = Flyway.configure()
                    .dataSource(database.jdbcUrl(), database.user(), database.password())
                    .locations("filesystem:src/main/resources/db/migration")
                    .target(lastMigration)
                    .load();
            flyway.migrate();
            try (Connection connection =
                            flyway.getConfiguration().getDataSource().getConnection();
                    Statement statement = connection.createStatement()) {
                statement.execute(Files.readString(Path.of("src/test/resources/upgrades", rows)));
            }
        }
    }

    private static RequestSpecification asOperator(Service service) {
        return service.http().header("Authorization", "Bearer " + TOKEN).contentType(ContentType.JSON);
    }
}
