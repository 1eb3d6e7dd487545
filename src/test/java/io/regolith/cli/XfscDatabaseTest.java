package io.regolith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class XfscDatabaseTest {
    @Test
    void aPostgresAddressIsJoinedWithItsOtherVariables() {
        var variables = new HashMap<>(Map.of("DB_ADDR", "postgres://db:5432?sslmode=require", "DB_PASS", "a b&c"));

        assertThat(XfscDatabase.translate(variables)).isEmpty();
        assertThat(variables)
                .containsEntry("REGOLITH_DATABASE_URL", "postgres://db:5432/policy?sslmode=require&password=a%20b%26c");
    }

    @Test
    void aMongoAddressIsRefusedUnlessAnotherDatabaseIsNamed() {
        var variables = new HashMap<>(Map.of("DB_ADDR", "mongodb://db:27017"));
        assertThatThrownBy(() -> XfscDatabase.translate(variables)).hasMessageContaining("set REGOLITH_DATABASE_URL");

        variables.put("REGOLITH_DATABASE_URL", "postgres://db/policy");
        assertThat(XfscDatabase.translate(variables))
                .containsExactly("DB_ADDR no longer applies; REGOLITH_DATABASE_URL names the database");
    }
}
