package io.regolith.builtin.x509;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.PrivateKeys;
import io.regolith.builtin.keys.TestKey;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import org.junit.jupiter.api.Test;

/** Keys and certificates that the JDK wrote come back to it unchanged. */
class JdkFormsTest {
    @Test
    void givesBackEveryKindOfKey() throws GeneralSecurityException {
        for (TestKey key : TestKey.values()) {
            PrivateKey original = key.pair().getPrivate();
            assertThat(JdkForms.privateKey(PrivateKeys.readAnyForm(original.getEncoded())))
                    .as(key.name())
                    .isEqualTo(original);
        }
    }

    @Test
    void givesBackACertificate() throws GeneralSecurityException {
        Bytes der = Bytes.wrap(new TestCertificate("me", TestKey.P256).selfSigned());
        assertThat(JdkForms.certificate(der).getPublicKey())
                .isEqualTo(TestKey.P256.pair().getPublic());
    }
}
