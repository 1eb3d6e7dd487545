package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads unencrypted private keys in the forms of PKCS #1, PKCS #8 and SEC 1. */
public final class PrivateKeys {
    private PrivateKeys() {}

    /** The key in a block, or nothing if the block's type is not one of the three forms. */
    public static Optional<Key.Private> read(Pem block) {
        byte[] der = block.content().toArray();
        return switch (block.type()) {
            case "RSA PRIVATE KEY" -> Optional.of(pkcs1(der));
            case Pem.PRIVATE_KEY -> Optional.of(pkcs8(der));
            case "EC PRIVATE KEY" -> Optional.of(sec1(der, null));
            default -> Optional.empty();
        };
    }

    /** Tells the form by the element after the version, whatever a PEM block claims to hold. */
    public static Key.Private readAnyForm(byte[] der) {
        DerReader fields = Der.first(der).sequence();
        fields.next().expect(Der.INTEGER);
        return switch (fields.next().tag()) {
            case Der.INTEGER -> pkcs1(der);
            case Der.SEQUENCE -> pkcs8(der);
            default -> sec1(der, null);
        };
    }

    private static RsaPrivateKey pkcs1(byte[] der) {
        DerReader fields = Der.only(der).sequence();
        if (fields.next().longValue() > 1) {
            throw BuiltinException.failed("the RSA private key's version is unknown");
        }
        var publicKey = new RsaPublicKey(fields.next().integer(), fields.next().longValue());
        BigInteger exponent = positive(fields.next());
        List<BigInteger> primes = new ArrayList<>(List.of(positive(fields.next()), positive(fields.next())));
        List<BigInteger> crt = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            fields.nextIf(Der.INTEGER).map(PrivateKeys::positive).ifPresent(crt::add);
        }
        fields.nextIf(Der.SEQUENCE)
                .ifPresent(more -> primes.addAll(more.children().remaining(PrivateKeys::otherPrime)));
        var stated = crt.size() == 3 ? new RsaPrivateKey.Crt(crt.get(0), crt.get(1), crt.get(2)) : null;
        return new RsaPrivateKey(publicKey, exponent, List.copyOf(primes), stated).requireConsistent();
    }

    /** The prime's exponent and coefficient must be there, but are worked out afresh. */
    private static BigInteger otherPrime(Der element) {
        DerReader fields = element.sequence();
        BigInteger prime = positive(fields.next());
        fields.next().integer();
        fields.next().integer();
        return prime;
    }

    private static Key.Private pkcs8(byte[] der) {
        DerReader fields = Der.first(der).sequence();
        fields.next().longValue();
        AlgorithmId algorithm = AlgorithmId.read(fields.next());
        byte[] key = fields.next().octets();
        return switch (algorithm.oid()) {
            case AlgorithmId.RSA -> pkcs1(key);
            case AlgorithmId.EC -> sec1(key, algorithm.parameters());
            case AlgorithmId.ED25519 -> new Ed25519PrivateKey(curve25519(algorithm, key));
            case AlgorithmId.X25519 -> new Key.X25519Private(curve25519(algorithm, key));
            default -> throw BuiltinException.failed("the key algorithm " + algorithm.oid() + " is not supported");
        };
    }

    private static Bytes curve25519(AlgorithmId algorithm, byte[] key) {
        algorithm.requireNoParameters();
        return Bytes.wrap(Der.first(key).octets());
    }

    /** The curve that a PKCS #8 wrapper names comes before the key's own. The stated public key is not trusted. */
    private static EcPrivateKey sec1(byte[] der, @Nullable Der wrapperCurve) {
        DerReader fields = Der.first(der).sequence();
        if (fields.next().longValue() != 1) {
            throw BuiltinException.failed("the EC private key's version is unknown");
        }
        var scalar = new BigInteger(1, fields.next().octets());
        Der curve = wrapperCurve != null && wrapperCurve.tag() == Der.OID
                ? wrapperCurve
                : fields.next().expect(Der.CONSTRUCTED_CONTEXT).children().next();
        return EcPrivateKey.of(Curve.identifiedBy(curve), scalar);
    }

    private static BigInteger positive(Der element) {
        BigInteger number = element.integer();
        if (number.signum() <= 0) {
            throw BuiltinException.failed("an RSA private key's numbers must be positive");
        }
        return number;
    }
}
