package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;

/** The form in which certificates and {@code PUBLIC KEY} blocks hold a key: RFC 5280's SubjectPublicKeyInfo. */
public record PublicKeyInfo(Bytes encoded, AlgorithmId algorithm, Bytes bits) {
    public static PublicKeyInfo read(Der element) {
        DerReader fields = element.sequence();
        return new PublicKeyInfo(
                element.encoded(),
                AlgorithmId.read(fields.next()),
                Bytes.wrap(fields.next().bits().rightAligned()));
    }

    public Key.Public readKey() {
        return switch (algorithm.oid()) {
            case AlgorithmId.RSA -> readRsa();
            case AlgorithmId.DSA -> readDsa();
            case AlgorithmId.EC ->
                EcPublicKey.ofUncompressed(Curve.identifiedBy(algorithm.requireParameters()), bits.toArray());
            case AlgorithmId.ED25519 -> {
                algorithm.requireNoParameters();
                yield new Ed25519PublicKey(bits);
            }
            case AlgorithmId.X25519 -> {
                algorithm.requireNoParameters();
                yield new Key.X25519Public(bits);
            }
            default -> throw BuiltinException.failed("the key algorithm " + algorithm.oid() + " is not supported");
        };
    }

    private RsaPublicKey readRsa() {
        if (!algorithm.requireParameters().isNull()) {
            throw BuiltinException.failed("an RSA key's parameters must be NULL");
        }
        DerReader numbers = Der.first(bits.toArray()).sequence();
        return new RsaPublicKey(numbers.next().integer(), numbers.next().longValue());
    }

    private Key.DsaPublic readDsa() {
        DerReader group = algorithm.requireParameters().sequence();
        return new Key.DsaPublic(
                group.next().integer(),
                group.next().integer(),
                group.next().integer(),
                Der.first(bits.toArray()).integer());
    }
}
