package io.regolith.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.settings.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XfscEnvironmentTest {
    @Test
    void anAliasCountsUnlessTheSettingItselfIsSet() {
        assertThat(new Settings(Map.of("HTTP_PORT", "8080", "REGOLITH_PORT", " ")).get(ServerSettings.PORT))
                .isEqualTo(8080);
        assertThat(new Settings(Map.of("HTTP_PORT", "8080", "REGOLITH_PORT", "9")).get(ServerSettings.PORT))
                .isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource({"HTTP_PORT, http", "CACHE_ADDR, cache:8080", "OCM_ADDR, http://ocm?x", "LOG_LEVEL, loud"})
    void anInvalidAliasIsReportedByItsOwnName(String variable, String value) {
        assertThatThrownBy(() -> new Settings(Map.of(variable, value)).validate(ServerSettings.ALL))
                .hasMessageStartingWith(variable + " must be");
    }

    @Test
    void whatNoLongerAppliesIsNamedWithoutItsValue() {
        var settings = new Settings(Map.of("MONGO_ADDR", "mongodb://db", "MONGO_PASS", "secret", "HTTP_PORT", "8080"));

        assertThat(XfscEnvironment.notices(settings))
                .containsExactly(
                        "Ignoring MONGO_ADDR, MONGO_PASS: policies are kept in PostgreSQL; see REGOLITH_DATABASE_URL",
                        "Listening on 127.0.0.1 only; set HTTP_HOST=0.0.0.0 for all interfaces, as in XFSC");
        assertThat(XfscEnvironment.notices(new Settings(Map.of()))).isEmpty();
    }
}
