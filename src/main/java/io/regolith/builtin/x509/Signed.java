package io.regolith.builtin.x509;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.keys.AlgorithmId;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.DerReader;
import io.regolith.builtin.keys.Key;
import io.regolith.value.RegoObject;
import org.jspecify.annotations.Nullable;

/** The wrapping that certificates and requests share: a body, and a signature over it. */
record Signed(Bytes encoded, Der body, Der algorithmId, SignatureAlgorithm algorithm, Bytes signature) {
    /** Ten times the largest public certificates. */
    private static final int MAX_BYTES = 256 << 10;

    static Signed read(Der element) {
        Bytes encoded = element.encoded();
        if (encoded.length() > MAX_BYTES) {
            throw new EvaluationException(
                    ErrorCode.LIMIT, "a certificate or request is larger than the limit of " + MAX_BYTES + " bytes");
        }
        DerReader fields = element.sequence();
        Der body = fields.next();
        Der algorithmId = fields.next();
        SignatureAlgorithm algorithm = SignatureAlgorithm.of(AlgorithmId.read(algorithmId));
        return new Signed(
                encoded,
                body,
                algorithmId,
                algorithm,
                Bytes.wrap(fields.next().bits().rightAligned()));
    }

    boolean isSignedBy(Key.@Nullable Public key) {
        return algorithm.verifies(key, body.encoded().toArray(), signature.toArray());
    }

    void describe(String bodyField, RegoObject.Builder json) {
        json.put("Raw", GoJson.bytes(encoded))
                .put(bodyField, GoJson.bytes(body.encoded()))
                .put("Signature", GoJson.bytes(signature))
                .put("SignatureAlgorithm", algorithm.number());
    }
}
