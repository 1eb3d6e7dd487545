package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.DerReader;
import io.regolith.builtin.keys.Oid;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a certificate's extensions mean. All are read at once, because a malformed one spoils the certificate. */
final class Extensions {
    private static final String SUBJECT_KEY_ID = "2.5.29.14";
    private static final String KEY_USAGE = "2.5.29.15";
    private static final String BASIC_CONSTRAINTS = "2.5.29.19";
    private static final String NAME_CONSTRAINTS = "2.5.29.30";
    private static final String DISTRIBUTION_POINTS = "2.5.29.31";
    private static final String AUTHORITY_KEY_ID = "2.5.29.35";
    private static final String PURPOSES = "2.5.29.37";
    private static final String AUTHORITY_ACCESS = "1.3.6.1.5.5.7.1.1";

    private static final String OCSP = "1.3.6.1.5.5.7.48.1";
    private static final String CA_ISSUERS = "1.3.6.1.5.5.7.48.2";

    private static final int KEY_USAGE_BITS = 9;
    private static final int SIGNS_CERTIFICATES = 1 << 5;

    private final SequencedMap<String, Extension> byId;
    private final int keyUsage;
    private final List<Oid> purposes;
    private final BasicConstraints basicConstraints;
    private final AltNames altNames;
    private final NameConstraints nameConstraints;
    private final Policies policies;
    private final @Nullable Bytes subjectKeyId;
    private final @Nullable Bytes authorityKeyId;
    private final List<String> distributionPoints;
    private final List<Access> authorityAccess;

    Extensions(List<Extension> extensions) {
        byId = Extension.index(extensions);
        keyUsage = content(KEY_USAGE).map(Extensions::readKeyUsage).orElse(0);
        purposes = content(PURPOSES)
                .map(list -> list.sequence().remaining(Der::oid))
                .orElse(List.of());
        basicConstraints =
                content(BASIC_CONSTRAINTS).map(BasicConstraints::read).orElse(BasicConstraints.NONE);
        altNames = find(Extension.ALT_NAMES).map(AltNames::read).orElse(AltNames.NONE);
        nameConstraints = find(NAME_CONSTRAINTS).map(NameConstraints::read).orElse(NameConstraints.NONE);
        policies = Policies.read(this::content);
        subjectKeyId = hint(SUBJECT_KEY_ID).map(id -> Bytes.wrap(id.octets())).orElse(null);
        authorityKeyId = hint(AUTHORITY_KEY_ID)
                .flatMap(id -> id.sequence().nextIf(Der.PRIMITIVE_CONTEXT))
                .map(id -> Bytes.wrap(id.content()))
                .orElse(null);
        distributionPoints = content(DISTRIBUTION_POINTS)
                .map(Extensions::readDistributionPoints)
                .orElse(List.of());
        authorityAccess = hint(AUTHORITY_ACCESS)
                .map(list -> list.sequence().remaining(Access::read))
                .orElse(List.of());
    }

    private Optional<Extension> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    private Optional<Der> content(String id) {
        return find(id).map(Extension::content);
    }

    /** The content of an extension that only helps to find things, and so may not be critical. */
    private Optional<Der> hint(String id) {
        return find(id).map(extension -> extension.requireNotCritical().content());
    }

    /** DER numbers bits from the left and Go from the right. */
    private static int readKeyUsage(Der element) {
        int firstBits = ByteBuffer.wrap(Arrays.copyOf(element.bits().bytes().toArray(), Integer.BYTES))
                .getInt();
        return Integer.reverse(firstBits) & ((1 << KEY_USAGE_BITS) - 1);
    }

    /** The URIs that each point's full name begins with. */
    private static List<String> readDistributionPoints(Der points) {
        List<String> locations = new ArrayList<>();
        for (Der point : points.sequence().remaining()) {
            point.sequence().nextIf(Der.CONSTRUCTED_CONTEXT).ifPresent(name -> {
                DerReader names =
                        name.children().next().expect(Der.CONSTRUCTED_CONTEXT).children();
                Stream.generate(() -> names.nextIf(AltNames.URI))
                        .takeWhile(Optional::isPresent)
                        .forEach(uri ->
                                locations.add(Utf8.decode(uri.orElseThrow().content())));
            });
        }
        return locations;
    }

    AltNames altNames() {
        return altNames;
    }

    Optional<Bytes> encodedAltNames() {
        return find(Extension.ALT_NAMES).map(Extension::value);
    }

    NameConstraints nameConstraints() {
        return nameConstraints;
    }

    Policies policies() {
        return policies;
    }

    Bytes subjectKeyId() {
        return Objects.requireNonNullElse(subjectKeyId, Bytes.EMPTY);
    }

    Bytes authorityKeyId() {
        return Objects.requireNonNullElse(authorityKeyId, Bytes.EMPTY);
    }

    boolean isAuthority() {
        return basicConstraints.authority();
    }

    boolean letKeySignCertificates() {
        return keyUsage == 0 || (keyUsage & SIGNS_CERTIFICATES) != 0;
    }

    boolean allowIntermediatesBelow(int count) {
        return !basicConstraints.present()
                || basicConstraints.maxPathLength() < 0
                || count <= basicConstraints.maxPathLength();
    }

    boolean allow(Purpose purpose) {
        return purposes.isEmpty() || purposes.contains(Purpose.ANY.oid()) || purposes.contains(purpose.oid());
    }

    List<Oid> criticalButNotUnderstood() {
        return byId.values().stream()
                .filter(extension ->
                        extension.critical() && !isUnderstood(extension.id().text()))
                .map(Extension::id)
                .toList();
    }

    private boolean isUnderstood(String id) {
        return switch (id) {
            case KEY_USAGE, PURPOSES, BASIC_CONSTRAINTS, DISTRIBUTION_POINTS -> true;
            case Extension.ALT_NAMES -> altNames.size() > 0;
            case NAME_CONSTRAINTS -> nameConstraints.areUnderstood();
            default -> Policies.EXTENSIONS.contains(id);
        };
    }

    void describe(RegoObject.Builder json) {
        List<Purpose> known = purposes.stream()
                .flatMap(oid -> Purpose.identifiedBy(oid).stream())
                .toList();
        List<Oid> unknown = purposes.stream()
                .filter(oid -> Purpose.identifiedBy(oid).isEmpty())
                .toList();
        json.put("Extensions", GoJson.slice(List.copyOf(byId.values()), Extension::toJson))
                .put("ExtraExtensions", RegoNull.NULL)
                .put("UnhandledCriticalExtensions", GoJson.slice(criticalButNotUnderstood(), GoJson::arcs))
                .put("KeyUsage", keyUsage)
                .put("ExtKeyUsage", GoJson.slice(known, Purpose::toJson))
                .put("UnknownExtKeyUsage", GoJson.slice(unknown, GoJson::arcs))
                .put("BasicConstraintsValid", basicConstraints.present())
                .put("IsCA", basicConstraints.authority())
                .put("MaxPathLen", basicConstraints.maxPathLength())
                .put("MaxPathLenZero", basicConstraints.present() && basicConstraints.maxPathLength() == 0)
                .put("SubjectKeyId", GoJson.bytes(subjectKeyId))
                .put("AuthorityKeyId", GoJson.bytes(authorityKeyId))
                .put("OCSPServer", accessBy(OCSP))
                .put("IssuingCertificateURL", accessBy(CA_ISSUERS))
                .put("CRLDistributionPoints", GoJson.strings(distributionPoints));
        altNames.describe(json);
        nameConstraints.describe(json);
        policies.describe(json);
    }

    private RegoValue accessBy(String method) {
        return GoJson.strings(authorityAccess.stream()
                .filter(access -> access.method().equals(method))
                .flatMap(access -> access.uri().stream())
                .toList());
    }

    /** Whether the subject is an authority, and how many others may stand below it: -1 for any number. */
    private record BasicConstraints(boolean present, boolean authority, long maxPathLength) {
        static final BasicConstraints NONE = new BasicConstraints(false, false, 0);

        static BasicConstraints read(Der element) {
            DerReader fields = element.sequence();
            boolean authority = fields.nextIf(Der.BOOLEAN).map(Der::bool).orElse(false);
            Optional<Long> maxPathLength = fields.nextIf(Der.INTEGER).map(Der::longValue);
            if (maxPathLength.orElse(0L) < 0) {
                throw BuiltinException.failed("the limit on a chain's length is negative");
            }
            return new BasicConstraints(true, authority, maxPathLength.orElse(-1L));
        }
    }

    /** A way to learn about the issuer. Go keeps only those at a URI. */
    private record Access(String method, Optional<String> uri) {
        static Access read(Der element) {
            DerReader fields = element.sequence();
            return new Access(
                    fields.next().oid().text(), fields.nextIf(AltNames.URI).map(uri -> Utf8.decode(uri.content())));
        }
    }
}
