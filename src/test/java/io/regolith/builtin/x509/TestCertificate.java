package io.regolith.builtin.x509;

import static io.regolith.builtin.keys.Encoded.NOTHING;
import static io.regolith.builtin.keys.Encoded.bits;
import static io.regolith.builtin.keys.Encoded.element;
import static io.regolith.builtin.keys.Encoded.hex;
import static io.regolith.builtin.keys.Encoded.integer;
import static io.regolith.builtin.keys.Encoded.oid;
import static io.regolith.builtin.keys.Encoded.sequence;
import static io.regolith.builtin.keys.Encoded.text;

import io.regolith.builtin.keys.AlgorithmId;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.TestKey;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;

/** A certificate to be issued. It starts out sound and valid from 2020 to 2120, and a test changes what it likes. */
public final class TestCertificate {
    static final byte[] TRUE = hex("0101ff");
    static final int UTF8 = 0x0C;
    static final int UTC_TIME = 0x17;
    static final int GENERALIZED_TIME = 0x18;

    private static final int DNS_NAME = 0x82;
    private static final byte[] NULL = hex("0500");

    final TestKey key;
    final Map<String, byte[]> extensions = new LinkedHashMap<>();
    byte[] name;
    int version = 3;
    byte[] notBefore = text(UTC_TIME, "200101000000Z");
    byte[] notAfter = text(GENERALIZED_TIME, "21200101000000Z");
    int hashBits = 256;
    boolean pss;

    public TestCertificate(String commonName, TestKey key) {
        this.name = sequence(element(Der.SET, sequence(oid("2.5.4.3"), text(UTF8, commonName))));
        this.key = key;
    }

    TestCertificate with(String id, boolean critical, byte[] value) {
        extensions.put(id, sequence(oid(id), critical ? TRUE : NOTHING, element(Der.OCTET_STRING, value)));
        return this;
    }

    public TestCertificate withDnsName(String host) {
        return with("2.5.29.17", false, sequence(text(DNS_NAME, host)));
    }

    public TestCertificate asAuthority() {
        return with("2.5.29.19", true, sequence(TRUE));
    }

    public byte[] selfSigned() {
        return issuedBy(this);
    }

    public byte[] issuedBy(TestCertificate issuer) {
        return signed(
                issuer.key,
                sequence(
                        version == 1 ? NOTHING : element(Der.CONSTRUCTED_CONTEXT, integer(version - 1)),
                        integer(new BigInteger(1, name)),
                        algorithm(issuer.key),
                        issuer.name,
                        sequence(notBefore, notAfter),
                        name,
                        key.pair().getPublic().getEncoded(),
                        extensions.isEmpty() ? NOTHING : element(Der.CONSTRUCTED_CONTEXT + 3, extensionList())));
    }

    byte[] asRequest(byte[] otherAttributes) {
        byte[] requested = sequence(oid("1.2.840.113549.1.9.14"), element(Der.SET, extensionList()));
        byte[] attributes =
                element(Der.CONSTRUCTED_CONTEXT, otherAttributes, extensions.isEmpty() ? NOTHING : requested);
        return signed(key, sequence(integer(0), name, key.pair().getPublic().getEncoded(), attributes));
    }

    private byte[] extensionList() {
        return sequence(extensions.values().toArray(byte[][]::new));
    }

    private byte[] signed(TestKey signer, byte[] body) {
        byte[] signature =
                switch (signer.kind()) {
                    case "RSA" ->
                        usesPss()
                                ? signer.signPss(hashBits, hashBits / 8, body)
                                : signer.sign("SHA" + hashBits + "withRSA", body);
                    case "EC" -> signer.sign("SHA" + hashBits + "withECDSA", body);
                    default -> TestKey.ED25519.sign("Ed25519", body);
                };
        return sequence(body, algorithm(signer), bits(signature));
    }

    private boolean usesPss() {
        return pss && hashBits > 1;
    }

    private byte[] algorithm(TestKey signer) {
        int step = hashBits / 128 - 2;
        return switch (signer.kind()) {
            case "RSA" ->
                usesPss()
                        ? pssAlgorithm(sequence(oid("2.16.840.1.101.3.4.2." + (1 + step)), NULL))
                        : sequence(oid("1.2.840.113549.1.1." + (hashBits == 1 ? 5 : 11 + step)), NULL);
            case "EC" -> sequence(oid("1.2.840.10045.4." + (hashBits == 1 ? "1" : "3." + (2 + step))));
            default -> sequence(oid(AlgorithmId.ED25519));
        };
    }

    private byte[] pssAlgorithm(byte[] hash) {
        return sequence(
                oid("1.2.840.113549.1.1.10"),
                sequence(
                        element(Der.CONSTRUCTED_CONTEXT, hash),
                        element(Der.CONSTRUCTED_CONTEXT + 1, sequence(oid("1.2.840.113549.1.1.8"), hash)),
                        element(Der.CONSTRUCTED_CONTEXT + 2, integer(hashBits / 8))));
    }
}
