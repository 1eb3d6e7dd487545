package io.regolith.builtin.x509;

import static io.regolith.builtin.keys.Encoded.NOTHING;
import static io.regolith.builtin.keys.Encoded.element;
import static io.regolith.builtin.keys.Encoded.hex;
import static io.regolith.builtin.keys.Encoded.integer;
import static io.regolith.builtin.keys.Encoded.oid;
import static io.regolith.builtin.keys.Encoded.sequence;
import static io.regolith.builtin.keys.Encoded.text;
import static io.regolith.builtin.x509.TestCertificate.GENERALIZED_TIME;
import static io.regolith.builtin.x509.TestCertificate.TRUE;
import static io.regolith.builtin.x509.TestCertificate.UTC_TIME;
import static io.regolith.builtin.x509.TestCertificate.UTF8;

import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.TestKey;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes certificates from small pools of values, so that names, constraints and policies often meet. */
final class RandomCertificates {
    private static final int FIRST_FIELD = Der.CONSTRUCTED_CONTEXT;

    private final Random random;

    RandomCertificates(Random random) {
        this.random = random;
    }

    /** A certificate with a little of everything, which need not be fit for any use. */
    TestCertificate any() {
        var certificate = new TestCertificate("any", pick(TestKey.values()));
        certificate.name = sequence(some(3, () -> element(Der.SET, some(2, this::nameAttribute))));
        for (int i = 0; i < 6; i++) {
            vary(certificate);
        }
        return certificate.with("2.5.29.17", random.nextBoolean(), sequence(some(3, this::altName)));
    }

    void vary(TestCertificate certificate) {
        boolean critical = random.nextBoolean();
        boolean rarely = random.nextInt(8) == 0;
        switch (random.nextInt(17)) {
            case 0 -> certificate.version = pick(1, 2, 3);
            case 1 -> certificate.notBefore = time();
            case 2 -> certificate.notAfter = time();
            case 3 -> certificate.hashBits = pick(1, 384, 512);
            case 4 -> certificate.pss = true;
            case 5 ->
                certificate.with(
                        "2.5.29.19", critical, sequence(rarely ? NOTHING : TRUE, maybe(integer(random.nextInt(3)))));
            case 6 ->
                certificate.with("2.5.29.15", critical, hex(pick("03020106", "03020780", "030307ff80", "030100")));
            case 7, 8 -> certificate.with("2.5.29.37", critical, sequence(some(3, this::purpose)));
            case 9 -> certificate.with("2.5.29.14", rarely, text(Der.OCTET_STRING, pick("", "a", "b")));
            case 10 ->
                certificate.with("2.5.29.35", rarely, sequence(maybe(text(Der.PRIMITIVE_CONTEXT, pick("", "a", "b")))));
            case 11 -> certificate.with("2.5.29.31", critical, sequence(some(2, this::distributionPoint)));
            case 12 -> certificate.with("1.3.6.1.5.5.7.1.1", rarely, sequence(some(3, this::access)));
            case 13 -> certificate.with(pick("2.5.29.9", "1.2.3.4"), critical, hex("0500"));
            case 14 -> constrainNames(certificate, random.nextInt(4));
            default -> addPolicies(certificate);
        }
    }

    /** Kinds are numbered as in {@link #altName(int)}. */
    void constrainNames(TestCertificate certificate, int kind) {
        Supplier<byte[]> subtree = () -> sequence(constraint(random.nextInt(30) == 0 ? 4 : kind));
        byte[] permitted = element(FIRST_FIELD, subtree.get(), maybe(subtree.get()));
        byte[] excluded = element(FIRST_FIELD + 1, subtree.get());
        certificate.with(
                "2.5.29.30",
                random.nextBoolean(),
                pick(sequence(permitted), sequence(excluded), sequence(permitted, excluded)));
    }

    void addPolicies(TestCertificate certificate) {
        if (random.nextInt(8) > 0) {
            byte[][] policies = Stream.generate(this::policy)
                    .limit(random.nextInt(4))
                    .distinct()
                    .map(id -> sequence(oid(id)))
                    .toArray(byte[][]::new);
            certificate.with("2.5.29.32", random.nextBoolean(), sequence(policies));
        }
        if (random.nextInt(3) == 0) {
            certificate.with("2.5.29.33", true, sequence(some(2, () -> sequence(oid(policy()), oid(policy())))));
        }
        if (random.nextBoolean()) {
            certificate.with(
                    "2.5.29.36",
                    true,
                    sequence(maybe(count(Der.PRIMITIVE_CONTEXT)), maybe(count(Der.PRIMITIVE_CONTEXT + 1))));
        }
        if (random.nextInt(4) == 0) {
            certificate.with("2.5.29.54", true, count(Der.INTEGER));
        }
    }

    private String policy() {
        return pick(
                "2.5.29.32.0",
                "2.5.29.32.0",
                "1.2.1",
                "1.2.1",
                "1.2.2",
                "2.25.329800735698586629295641978511506172918");
    }

    private byte[] count(int tag) {
        return element(tag, hex(pick("00", "00", "01", "02", "ff")));
    }

    private byte[] altName() {
        return altName(random.nextInt(5));
    }

    byte[] altName(int kind) {
        return switch (kind) {
            case 0 -> text(AltNames.DNS, domain());
            case 1 -> text(AltNames.EMAIL, mailbox());
            case 2 -> text(AltNames.URI, uri());
            case 3 ->
                element(
                        AltNames.IP,
                        hex(pick(
                                "0a000001",
                                "0a010001",
                                "7f000001",
                                "00".repeat(15) + "01",
                                "00".repeat(10) + "ffff0a000001")));
            default -> element(FIRST_FIELD + 4, sequence());
        };
    }

    String domain() {
        return random.nextInt(4) > 0
                ? pick("", "", "www.", "a.b.", "*.", "not", "WWW.") + pick("example.test", "example.test", "Other.test")
                : pick(
                        "",
                        "*",
                        "test",
                        "*.test",
                        "w*.example.test",
                        "example.test.",
                        ".example.test",
                        "-a.example.test",
                        "a b",
                        ".");
    }

    private String mailbox() {
        return pick("me", "me", "Me", "\"me\"", "m\\e", "\"m e\\\"\"", "a#b&c", "m..e", "", "m e") + "@" + domain();
    }

    private String uri() {
        if (random.nextInt(4) == 0) {
            return pick(
                    "",
                    "*",
                    "urn:a:b",
                    "file:/etc",
                    "file:///etc",
                    "a/b",
                    "//h/p",
                    "///p",
                    "x://",
                    "x:",
                    "x://[::1]",
                    "x://10.0.0.1:1",
                    "x://a:1:2",
                    "x://@");
        }
        return pick("spiffe://", "HTTPS://", "x://u@", "x://u%41:p%20!@")
                + pick("example.test", "www.example.test", "Other.test:8080", "*.test")
                + pick("", "/", "/ns/a", "/a%2fb", "/a b", "/%ff", "/a(b)")
                + pick("", "", "?", "?a=b c", "#", "#f", "#%41'", "?#a b");
    }

    private byte[] constraint(int kind) {
        String domain = random.nextInt(10) == 0
                ? domain()
                : pick("example.test", ".example.test", "www.Example.test", "test", "");
        return switch (kind) {
            case 0 -> text(AltNames.DNS, domain);
            case 1 -> text(AltNames.EMAIL, random.nextInt(3) == 0 ? pick("me@example.test", mailbox()) : domain);
            case 2 -> text(AltNames.URI, domain);
            case 3 ->
                element(
                        AltNames.IP,
                        hex(pick(
                                "0a000000ff000000",
                                "0a000000ffff0000",
                                "00".repeat(8),
                                "00".repeat(32),
                                "00".repeat(10) + "ffff0a000000" + "ff".repeat(13) + "000000")));
            default -> altName(kind);
        };
    }

    private byte[] nameAttribute() {
        byte[] value = random.nextInt(20) == 0
                ? hex(pick(
                        "020105", "0101ff", "04016d", "03020780", "3000", "06022a03", "13015f", "0c01ff", "1e02d800"))
                : pick(
                        text(UTF8, "Zoë <&>"),
                        text(0x13, "A*&"),
                        text(0x16, "a@b"),
                        text(0x12, "1 2"),
                        hex("1401e9"),
                        hex("1e0420ac0000"));
        return sequence(oid("2.5.4." + pick(3, 3, 5, 6, 7, 8, 9, 10, 11, 17, 42)), value);
    }

    private byte[] time() {
        return random.nextBoolean()
                ? text(
                        UTC_TIME,
                        pick(
                                "491231235959Z",
                                "500101000000Z",
                                "2402291200Z",
                                "240101000000+0130",
                                "2401010000-0800",
                                "230229000000Z",
                                "240101000000+0000"))
                : text(
                        GENERALIZED_TIME,
                        pick(
                                "99991231235959Z",
                                "20300101000000Z",
                                "00010101000000Z",
                                "20300101000000.5Z",
                                "203001010000Z"));
    }

    private byte[] purpose() {
        return oid(
                random.nextBoolean()
                        ? "1.3.6.1.5.5.7.3." + random.nextInt(1, 3)
                        : pick(pick(Purpose.values()).oid().text(), "1.2.3"));
    }

    private byte[] distributionPoint() {
        return sequence(maybe(element(FIRST_FIELD, element(FIRST_FIELD, some(3, () -> altName(pick(2, 2, 0)))))));
    }

    private byte[] access() {
        return sequence(oid("1.3.6.1.5.5.7.48." + random.nextInt(1, 4)), altName(pick(2, 2, 0)));
    }

    private byte[] maybe(byte[] element) {
        return random.nextBoolean() ? element : NOTHING;
    }

    private byte[][] some(int most, Supplier<byte[]> element) {
        return Stream.generate(element).limit(random.nextInt(most + 1)).toArray(byte[][]::new);
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
