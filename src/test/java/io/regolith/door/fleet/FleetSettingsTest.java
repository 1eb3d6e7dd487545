package io.regolith.door.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.opabundle.BundleKey;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.testing.service.PolicyFolder;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetSettingsTest {
    @Test
    void onlyAKeyThatCanSignIsTaken() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        KeyPair pair = generator.generateKeyPair();
        String privateKey = pem("PRIVATE", pair.getPrivate());

        assertThat(read(privateKey, "es256")).map(BundleKey::id).contains("regolith");
        assertThatThrownBy(() -> read(privateKey, "RS256"))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("a private key for RS256");
        assertThatThrownBy(() -> read(pem("PUBLIC", pair.getPublic()), "ES256"))
                .hasMessageContaining("a private key for ES256");
        assertThatThrownBy(() -> read("hunter2", "RS256"))
                .hasMessageContaining("REGOLITH_AGENT_SIGNING_KEY")
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource({"RSA, 1024, RS256", "RSA, 1024, PS256", "EC, 256, ES256"})
    void replicasAgreeOnAKeysFingerprintAndANewKeyHasAnother(String kind, int bits, String algorithm)
            throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(kind);
        generator.initialize(bits);
        String key = pem("PRIVATE", generator.generateKeyPair().getPrivate());
        String next = pem("PRIVATE", generator.generateKeyPair().getPrivate());

        assertThat(fingerprint(key, algorithm))
                .isEqualTo(fingerprint(key, algorithm))
                .isNotEqualTo(fingerprint(next, algorithm));
    }

    @Test
    void aNewSecretHasAnotherFingerprint() {
        assertThat(fingerprint("old", "HS256"))
                .isEqualTo(fingerprint("old", "HS256"))
                .isNotEqualTo(fingerprint("new", "HS256"));
    }

    private static String fingerprint(String key, String algorithm) {
        return Archives.fingerprint(read(key, algorithm).orElseThrow());
    }

    private static String pem(String kind, Key key) {
        return "-----BEGIN %s KEY-----\n%s\n-----END %s KEY-----\n"
                .formatted(kind, Base64.getMimeEncoder().encodeToString(key.getEncoded()), kind);
    }

    private static Optional<BundleKey> read(String text, String algorithm) {
        Path file = PolicyFolder.named("keys").file("key", text).root().resolve("key");
        return FleetSettings.signingKey(new Settings(
                Map.of("REGOLITH_AGENT_SIGNING_KEY", file.toString(), "REGOLITH_AGENT_SIGNING_ALGORITHM", algorithm)));
    }
}
