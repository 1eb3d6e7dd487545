package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;
import java.math.BigInteger;
import java.util.Arrays;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.util.BigIntegers;

/** The elliptic curves that Go knows. */
public enum Curve {
    P224("P-224", "1.3.132.0.33"),
    P256("P-256", "1.2.840.10045.3.1.7"),
    P384("P-384", "1.3.132.0.34"),
    P521("P-521", "1.3.132.0.35");

    private final String nistName;
    private final String oid;

    @SuppressWarnings("ImmutableEnumChecker") // It changes only by caching multiples of the generator.
    private final ECDomainParameters domain;

    Curve(String nistName, String oid) {
        this.nistName = nistName;
        this.oid = oid;
        this.domain = new ECDomainParameters(CustomNamedCurves.getByName(nistName));
    }

    static Curve identifiedBy(Der identifier) {
        String wanted = identifier.oid().text();
        return Arrays.stream(values())
                .filter(curve -> curve.oid.equals(wanted))
                .findFirst()
                .orElseThrow(() -> BuiltinException.failed("the elliptic curve " + wanted + " is not supported"));
    }

    public String nistName() {
        return nistName;
    }

    /** The bytes in a coordinate, a private key or half a signature. */
    public int size() {
        return domain.getCurve().getFieldElementEncodingLength();
    }

    public byte[] toBytes(BigInteger number) {
        return BigIntegers.asUnsignedByteArray(size(), number);
    }

    ECDomainParameters domain() {
        return domain;
    }
}
