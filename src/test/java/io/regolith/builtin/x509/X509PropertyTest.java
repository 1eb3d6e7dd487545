package io.regolith.builtin.x509;

import static io.regolith.builtin.keys.Encoded.asSaved;
import static io.regolith.builtin.keys.Encoded.base64;
import static io.regolith.builtin.keys.Encoded.element;
import static io.regolith.builtin.keys.Encoded.oftenDamaged;
import static io.regolith.builtin.keys.Encoded.oid;
import static io.regolith.builtin.keys.Encoded.pem;
import static io.regolith.builtin.keys.Encoded.sequence;
import static io.regolith.builtin.keys.Encoded.text;
import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;

import io.regolith.builtin.keys.AlgorithmId;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.Encoded;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.keys.TestKey;
import io.regolith.testing.Differential;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Compares the certificate and key functions with OPA on generated, often damaged, operands. */
class X509PropertyTest {
    @Test
    void parsesCertificates() {
        Differential.check(50, random -> {
            TestCertificate certificate = new RandomCertificates(random).any();
            // A known difference: Go takes malformed identifiers in policy mappings, and Regolith does not.
            boolean hasMappings = certificate.extensions.containsKey("2.5.29.33");
            byte[] der = hasMappings ? certificate.selfSigned() : oftenDamaged(random, certificate.selfSigned());
            return "crypto.x509.parse_certificates(%s)".formatted(operand(random, Pem.CERTIFICATE, der));
        });
    }

    @Test
    void parsesRequests() {
        Differential.check(20, random -> {
            byte[] password =
                    sequence(oid("1.2.840.113549.1.9.7"), element(Der.SET, text(TestCertificate.UTF8, "open")));
            byte[] other = pick(random, Encoded.NOTHING, password, sequence(oid("1.2.3"), element(Der.SET)));
            byte[] der =
                    oftenDamaged(random, new RandomCertificates(random).any().asRequest(other));
            return "crypto.x509.parse_certificate_request(%s)".formatted(operand(random, "CERTIFICATE REQUEST", der));
        });
    }

    @Test
    void parsesPrivateKeysAndPairs() {
        Differential.check(30, random -> {
            TestKey key = pick(random, TestKey.values());
            byte[] certificate = new TestCertificate("me", random.nextInt(5) > 0 ? key : TestKey.P256).selfSigned();
            String operand = privateKey(random, key);
            return pick(
                    random,
                    "crypto.parse_private_keys(%s)".formatted(operand),
                    "crypto.x509.parse_rsa_private_key(%s)".formatted(operand),
                    "crypto.x509.parse_keypair(%s, %s)"
                            .formatted(operand(random, Pem.CERTIFICATE, certificate), operand));
        });
    }

    @Test
    void verifiesChains() {
        Differential.check(100, X509PropertyTest::verification);
    }

    private static String privateKey(Random random, TestKey key) {
        byte[] pkcs8 = key.pair().getPrivate().getEncoded();
        if (random.nextBoolean()) {
            return operand(random, Pem.PRIVATE_KEY, oftenDamaged(random, pkcs8));
        }
        byte[] inner = Der.only(pkcs8).sequence().remaining().get(2).octets();
        if (key.kind().equals("EC")) {
            byte[] curve = AlgorithmId.read(
                            Der.only(pkcs8).sequence().remaining().get(1))
                    .requireParameters()
                    .encoded()
                    .toArray();
            // A known difference: Go ignores the length of the curve's wrapper, so that is left whole.
            byte[] fields =
                    sequence(oftenDamaged(random, Der.only(inner).content()), element(Der.CONSTRUCTED_CONTEXT, curve));
            return operand(random, "EC " + Pem.PRIVATE_KEY, fields);
        }
        return operand(random, key.kind() + " " + Pem.PRIVATE_KEY, oftenDamaged(random, inner));
    }

    private static String operand(Random random, String type, byte[] der) {
        return literal(random.nextInt(4) == 0 ? base64(der) : asSaved(random, pem(type, der)));
    }

    /** A chain that is tested in one respect at a time, so that about a third of them hold. */
    private static String verification(Random random) {
        var maker = new RandomCertificates(random);
        List<TestCertificate> chain = soundChain(random);
        TestCertificate leaf = chain.getLast();
        String options = "";
        switch (random.nextInt(6)) {
            case 0 -> chain.forEach(maker::addPolicies);
            case 1, 2 -> {
                int kind = random.nextInt(4);
                maker.constrainNames(chain.get(random.nextInt(chain.size() - 1)), kind);
                (random.nextInt(4) > 0 ? leaf : chain.get(1)).with("2.5.29.17", false, sequence(maker.altName(kind)));
            }
            case 3 -> {
                leaf.with("2.5.29.17", false, sequence(maker.altName(0), maker.altName(0), maker.altName(3)));
                String host = pick(
                        random,
                        maker.domain(),
                        maker.domain(),
                        maker.domain() + ".",
                        "10.0.0.1",
                        "[::1]",
                        "\"example.test\"");
                options = "\"DNSName\": " + literal(host);
            }
            default -> {
                chain.forEach(maker::vary);
                options = pick(
                        random,
                        "",
                        "\"KeyUsages\": [\"KeyUsageAny\"]",
                        "\"KeyUsages\": {\"KeyUsageClientAuth\", \"KeyUsageCodeSigning\"}",
                        "\"CurrentTime\": " + pick(random, "1893456000000000000", "1893456000000000001", "0"));
            }
        }
        String certificates = literal(issue(random, maker, chain));
        return options.isEmpty()
                ? "crypto.x509.parse_and_verify_certificates(%s)".formatted(certificates)
                : "crypto.x509.parse_and_verify_certificates_with_options(%s, {%s})".formatted(certificates, options);
    }

    /** From the root down. Now and then an authority has its issuer's name, as when it changes its key. */
    private static List<TestCertificate> soundChain(Random random) {
        List<TestCertificate> chain = new ArrayList<>();
        int authorities = random.nextInt(1, 5);
        for (int level = 0; level < authorities; level++) {
            TestKey key = random.nextInt(4) == 0
                    ? pick(random, TestKey.values())
                    : pick(random, TestKey.RSA_1025, TestKey.P256);
            chain.add(new TestCertificate("CA " + (random.nextInt(6) == 0 ? level - 1 : level), key).asAuthority());
        }
        chain.add(new TestCertificate("leaf", TestKey.OTHER_P256));
        return chain;
    }

    /** The root, the intermediates in any order and sometimes with a second edition, and the leaf. */
    private static String issue(Random random, RandomCertificates maker, List<TestCertificate> chain) {
        List<byte[]> issued = new ArrayList<>(List.of(chain.getFirst().selfSigned()));
        for (int level = 1; level < chain.size(); level++) {
            byte[] der = chain.get(level).issuedBy(chain.get(level - 1));
            issued.add(random.nextInt(8) == 0 ? oftenDamaged(random, der) : der);
            if (level < chain.size() - 1 && random.nextInt(6) == 0) {
                maker.vary(chain.get(level));
                issued.add(chain.get(level).issuedBy(chain.get(random.nextInt(chain.size() - 1))));
            }
        }
        Collections.shuffle(issued.subList(1, issued.size() - 1), random);
        return issued.stream().map(der -> pem(Pem.CERTIFICATE, der)).collect(Collectors.joining());
    }
}
