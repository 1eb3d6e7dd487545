package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.keys.PrivateKeys;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;

/**
 * A certificate with its private key, as one side of a TLS connection presents it.
 *
 * @param chain the leaf and then its issuers, which are not read
 */
public record Identity(List<Bytes> chain, Certificate leaf, Key.Private key) {
    /** Takes every certificate from the first blocks and the first key from the second, which must be the leaf's. */
    public static Identity read(List<Pem> certificateBlocks, List<Pem> keyBlocks) {
        List<Bytes> chain = certificateBlocks.stream()
                .filter(block -> block.type().equals(Pem.CERTIFICATE))
                .map(Pem::content)
                .toList();
        if (chain.isEmpty()) {
            throw BuiltinException.failed("there is no CERTIFICATE block where the certificate should be");
        }
        Pem keyBlock = keyBlocks.stream()
                .filter(block ->
                        block.type().equals(Pem.PRIVATE_KEY) || block.type().endsWith(" " + Pem.PRIVATE_KEY))
                .findFirst()
                .orElseThrow(() -> BuiltinException.failed("there is no PRIVATE KEY block where the key should be"));
        Certificate leaf = Certificate.read(chain.getFirst().toArray());
        Key.Private key = PrivateKeys.readAnyForm(keyBlock.content().toArray());
        if (!leaf.publicKey().equals(Optional.of(key.publicKey()))) {
            throw BuiltinException.failed("the private key does not belong to the certificate");
        }
        return new Identity(chain, leaf, key);
    }

    /** Go's {@code tls.Certificate}. */
    RegoValue toJson() {
        return RegoObject.builder()
                .put("Certificate", GoJson.array(chain, GoJson::bytes))
                .put("Leaf", leaf.describe().build())
                .put("PrivateKey", KeyJson.struct(key))
                .put("SupportedSignatureAlgorithms", RegoNull.NULL)
                .put("OCSPStaple", RegoNull.NULL)
                .put("SignedCertificateTimestamps", RegoNull.NULL)
                .build();
    }
}
