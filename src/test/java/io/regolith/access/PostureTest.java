package io.regolith.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostureTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            127.0.0.1 | AUTH_JWK_URL=http://127.0.0.1/keys                      | LOOPBACK
            ::1       | IP_FILTER_ALLOWED_IPS=10.0.0.1                          | LOOPBACK
            0.0.0.0   | IP_FILTER_ALLOWED_IPS=10.0.0.1                          | CLOSED
            0.0.0.0   | IP_FILTER_ENABLE=true IP_FILTER_ALLOWED_IPS=10.0.0.1    | LISTED_PEERS
            0.0.0.0   | REGOLITH_ALLOW_UNAUTHENTICATED=true                     | EVERYONE
            127.0.0.1 | REGOLITH_BOOTSTRAP_TOKEN=0123456789abcdef               | CLOSED
            127.0.0.1 | REGOLITH_TLS_CLIENT_CA=ca.pem                           | CLOSED
            127.0.0.1 | AUTH_ENABLED=true AUTH_JWK_URL=http://127.0.0.1/keys    | CLOSED
            """)
    void whoMayCallWithoutACredential(String host, String variables, Posture.Openness expected) {
        assertThat(posture(variables, host).withoutTokens()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AUTH_ENABLED=true                                                             | needs AUTH_JWK_URL
            AUTH_ENABLED=yes                                                              | true or false
            IP_FILTER_ENABLE=true                                                         | lists no address
            REGOLITH_ALLOWED_IPS=,                                                        | lists no address
            REGOLITH_ALLOWED_IPS=10.0.0.0/33                                              | CIDRs
            REGOLITH_JWT_JWKS_URL=http://127.0.0.1/keys                                   | need both
            REGOLITH_JWT_ISSUER=me REGOLITH_JWT_AUDIENCE=you                              | http or https URL
            REGOLITH_JWT_DEFAULT_ROLES=read:*                                             | made of the roles
            REGOLITH_BOOTSTRAP_TOKEN=short                                                | 16 to 128
            REGOLITH_BOOTSTRAP_TOKEN=0123456789abcdef REGOLITH_ALLOW_UNAUTHENTICATED=true | contradicts
            """)
    void halfASetupStopsTheStart(String variables, String message) {
        assertThatThrownBy(() -> posture(variables, "127.0.0.1"))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.2.3, true",
        "::ffff:10.1.2.3, true",
        "11.1.2.3, false",
        "fe80:0:0:0:0:0:0:1%2, true",
        "unknown, false"
    })
    void aPeerMustBeListed(String peer, boolean admitted) {
        assertThat(posture("REGOLITH_ALLOWED_IPS=10.0.0.0/8,fe80::1", "0.0.0.0").admits(peer))
                .isEqualTo(admitted);
    }

    private static Posture posture(String variables, String host) {
        return Posture.of(
                new Settings(Stream.of(variables.split(" ", -1))
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))),
                host);
    }
}
