package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;
import org.jspecify.annotations.Nullable;

/** How DER names the algorithm of a key, a signature or a hash. */
public record AlgorithmId(String oid, @Nullable Der parameters) {
    public static final String RSA = "1.2.840.113549.1.1.1";
    public static final String DSA = "1.2.840.10040.4.1";
    public static final String EC = "1.2.840.10045.2.1";
    public static final String X25519 = "1.3.101.110";
    public static final String ED25519 = "1.3.101.112";

    public static AlgorithmId read(Der element) {
        DerReader fields = element.sequence();
        return new AlgorithmId(fields.next().oid().text(), fields.hasNext() ? fields.next() : null);
    }

    public Der requireParameters() {
        if (parameters == null) {
            throw BuiltinException.failed("the algorithm " + oid + " lacks its parameters");
        }
        return parameters;
    }

    void requireNoParameters() {
        if (parameters != null) {
            throw BuiltinException.failed("the algorithm " + oid + " takes no parameters");
        }
    }
}
