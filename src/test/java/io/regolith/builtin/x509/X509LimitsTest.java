package io.regolith.builtin.x509;

import static io.regolith.builtin.keys.Encoded.element;
import static io.regolith.builtin.keys.Encoded.pem;
import static io.regolith.builtin.keys.Encoded.sequence;
import static io.regolith.builtin.keys.Encoded.text;
import static io.regolith.testing.Differential.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Limits;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.keys.TestKey;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Certificates and keys that would cost too much end the evaluation, and are never just "not verified". */
class X509LimitsTest {
    private static final String LIMIT = "eval_limit_exceeded";

    @Test
    void refusesHugeCertificates() {
        byte[] huge = certificate().with("1.2.3", false, new byte[300_000]).selfSigned();
        assertThat(verify(Limits.DEFAULT, huge)).isEqualTo(LIMIT);
    }

    @Test
    void refusesEndlessLists() {
        assertThat(verify(Limits.DEFAULT, withNames(10_001).selfSigned())).isEqualTo(LIMIT);
    }

    @Test
    void refusesHugeNumbers() {
        // The serial number is made from the name.
        assertThat(verify(Limits.DEFAULT, new TestCertificate("a".repeat(3000), TestKey.P256).selfSigned()))
                .isEqualTo(LIMIT);
    }

    @Test
    void refusesManyNamesUnderManyConstraints() {
        byte[] subtrees = element(Der.CONSTRUCTED_CONTEXT + 1, copies(1001, sequence(text(AltNames.DNS, "b"))));
        TestCertificate root =
                new TestCertificate("root", TestKey.P256).asAuthority().with("2.5.29.30", true, sequence(subtrees));
        assertThat(verify(Limits.DEFAULT, root.selfSigned(), withNames(1000).issuedBy(root)))
                .isEqualTo(LIMIT);
        assertThat(verify(Limits.DEFAULT, root.selfSigned(), withNames(999).issuedBy(root)))
                .isEqualTo("true");
    }

    @Test
    void countsCertificatesAgainstMemory() {
        var small = new Limits(Duration.ofSeconds(10), 1 << 20, 64);
        assertThat(verify(small, copies(10, withNames(200).selfSigned()))).isEqualTo("eval_memory_exceeded");
    }

    @Test
    void givesUpOnAuthoritiesThatAllVouchForEachOther() {
        List<byte[]> certificates = new ArrayList<>(List.of(new TestCertificate("root", TestKey.P256).selfSigned()));
        for (int i = 0; i < 30; i++) {
            certificates.add(certificate()
                    .asAuthority()
                    .with("2.5.29.17", false, sequence(text(AltNames.DNS, "a" + i)))
                    .selfSigned());
        }
        assertThat(verify(Limits.DEFAULT, certificates.toArray(byte[][]::new))).isEqualTo("false");
    }

    private static TestCertificate certificate() {
        return new TestCertificate("me", TestKey.RSA_1025);
    }

    private static TestCertificate withNames(int count) {
        return certificate().with("2.5.29.17", false, sequence(copies(count, text(AltNames.DNS, "a"))));
    }

    private static byte[][] copies(int count, byte[] element) {
        return Collections.nCopies(count, element).toArray(byte[][]::new);
    }

    private static String verify(Limits limits, byte[]... certificates) {
        String chain = Arrays.stream(certificates)
                .map(der -> pem(Pem.CERTIFICATE, der))
                .collect(Collectors.joining());
        String expression = "crypto.x509.parse_and_verify_certificates(%s)[0]".formatted(literal(chain));
        return Answers.of(
                Engine.STANDARD.evaluateAll(List.of(expression), limits).getFirst());
    }
}
