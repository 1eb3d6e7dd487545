package io.regolith.builtin.x509;

import io.regolith.builtin.keys.AlgorithmId;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.PublicKeyInfo;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whom a certificate or a request is about.
 *
 * @param key absent if Go does not know its algorithm, which is no error
 */
record Subject(Name name, Bytes encodedKey, int keyAlgorithm, Key.@Nullable Public key) {
    /** Go numbers these from 1, and any other as 0. */
    private static final List<String> KEY_ALGORITHMS =
            List.of(AlgorithmId.RSA, AlgorithmId.DSA, AlgorithmId.EC, AlgorithmId.ED25519);

    static Subject of(Name name, PublicKeyInfo info) {
        int keyAlgorithm = KEY_ALGORITHMS.indexOf(info.algorithm().oid()) + 1;
        return new Subject(name, info.encoded(), keyAlgorithm, keyAlgorithm == 0 ? null : info.readKey());
    }

    boolean isSameAs(Subject other) {
        return name.isSameAs(other.name) && encodedKey.equals(other.encodedKey);
    }

    void describe(RegoObject.Builder json) {
        json.put("RawSubject", GoJson.bytes(name.encoded()))
                .put("Subject", name.toJson())
                .put("RawSubjectPublicKeyInfo", GoJson.bytes(encodedKey))
                .put("PublicKeyAlgorithm", keyAlgorithm)
                .put("PublicKey", key == null ? RegoNull.NULL : KeyJson.struct(key));
    }
}
