package io.regolith.builtin.x509;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.DerReader;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.PublicKeyInfo;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import java.math.BigInteger;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An X.509 certificate, read by Go's rules. The JDK's differ both in what they accept and in what they keep. */
public final class Certificate {
    /** The heap taken by a byte of a certificate, and by an alternative name, at worst and once described. */
    private static final int WEIGHT_PER_BYTE = 48;

    private static final int WEIGHT_PER_NAME = 1024;

    private final Signed signed;
    private final long version;
    private final BigInteger serialNumber;
    private final Name issuer;
    private final OffsetDateTime notBefore;
    private final OffsetDateTime notAfter;
    private final Subject subject;
    private final Extensions extensions;

    Certificate(Der element) {
        signed = Signed.read(element);
        DerReader fields = signed.body().sequence();
        version = 1
                + fields.nextIf(Der.CONSTRUCTED_CONTEXT)
                        .map(field -> field.children().next().longValue())
                        .orElse(0L);
        require(version >= 1 && version <= 3, "its version is unknown");
        serialNumber = fields.next().integer();
        require(serialNumber.signum() >= 0, "its serial number is negative");
        require(fields.next().encoded().equals(signed.algorithmId().encoded()), "it names two signature algorithms");
        issuer = Name.readText(fields.next());
        DerReader validity = fields.next().sequence();
        notBefore = DerValues.time(validity.next());
        notAfter = DerValues.time(validity.next());
        subject = Subject.of(Name.readText(fields.next()), PublicKeyInfo.read(fields.next()));
        extensions = new Extensions(readExtensions(fields, version));
    }

    public static Certificate read(byte[] der) {
        return new Certificate(Der.only(der));
    }

    /** Reads certificates that follow one another. */
    static List<Certificate> readAll(byte[] der, Budget budget) {
        List<Certificate> certificates = new ArrayList<>();
        long weight = 0;
        for (DerReader reader = DerReader.of(der); reader.hasNext(); ) {
            var certificate = new Certificate(reader.next());
            weight += (long) WEIGHT_PER_BYTE * certificate.encoded().length()
                    + (long) WEIGHT_PER_NAME * certificate.extensions.altNames().size();
            budget.require(weight);
            budget.checkDeadline();
            certificates.add(certificate);
        }
        return certificates;
    }

    /** Version 2 brought two unique identifiers, which are skipped, and version 3 the extensions. */
    private static List<Extension> readExtensions(DerReader fields, long version) {
        if (version > 1) {
            var _ = fields.nextIf(Der.PRIMITIVE_CONTEXT + 1);
            var _ = fields.nextIf(Der.PRIMITIVE_CONTEXT + 2);
        }
        Optional<Der> field = version == 3 ? fields.nextIf(Der.CONSTRUCTED_CONTEXT + 3) : Optional.empty();
        return field.map(list -> list.children().next().sequence().remaining(Extension::read))
                .orElse(List.of());
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw BuiltinException.failed("malformed certificate: " + problem);
        }
    }

    public Bytes encoded() {
        return signed.encoded();
    }

    /** The subject's key, unless its algorithm is unknown. */
    public Optional<Key.Public> publicKey() {
        return Optional.ofNullable(subject.key());
    }

    Extensions extensions() {
        return extensions;
    }

    boolean isValidAt(Instant time) {
        return !time.isBefore(notBefore.toInstant()) && !time.isAfter(notAfter.toInstant());
    }

    boolean namesAsIssuer(Certificate other) {
        return issuer.isSameAs(other.subject.name());
    }

    /** Also requires that the other may sign certificates, which one from before version 3 has no way to deny. */
    boolean isSignedBy(Certificate other) {
        return (other.version < 3 || other.extensions.isAuthority())
                && other.extensions.letKeySignCertificates()
                && signed.isSignedBy(other.subject.key());
    }

    /** Whether both are about the same names and key, as a certificate and its cross-signed twin are. */
    boolean hasSameSubjectAs(Certificate other) {
        return subject.isSameAs(other.subject)
                && extensions.encodedAltNames().equals(other.extensions.encodedAltNames());
    }

    /** Go's {@code x509.Certificate}. */
    RegoObject.Builder describe() {
        RegoObject.Builder json = RegoObject.builder()
                .put("Version", version)
                .put("SerialNumber", RegoNumber.of(serialNumber))
                .put("RawIssuer", GoJson.bytes(issuer.encoded()))
                .put("Issuer", issuer.toJson())
                .put("NotBefore", GoJson.time(notBefore))
                .put("NotAfter", GoJson.time(notAfter));
        signed.describe("RawTBSCertificate", json);
        subject.describe(json);
        extensions.describe(json);
        return json;
    }
}
