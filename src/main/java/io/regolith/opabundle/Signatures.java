package io.regolith.opabundle;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.util.Base64URL;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Makes a bundle's {@code .signatures.json}: one JWT that lists the hash of every other file. */
public final class Signatures {
    static final String FILE = ".signatures.json";

    /** OPA also takes MD5 and SHA-1, with which two files can be made to have one hash. */
    static final Set<String> HASHES = Set.of("SHA-224", "SHA-256", "SHA-384", "SHA-512", "SHA-512-224", "SHA-512-256");

    private static final String DEFAULT_HASH = "SHA-256";

    private Signatures() {}

    /**
     * The bundle with a signature by a key that {@linkplain BundleKey#canSign can sign}.
     *
     * @throws InvalidBundleException if a data file is malformed
     */
    public static OpaBundle sign(OpaBundle bundle, BundleKey key) throws InvalidBundleException {
        List<RegoValue> files = new ArrayList<>();
        for (String path : bundle.files().keySet()) {
            files.add(RegoObject.builder()
                    .put("name", path)
                    .put("hash", hash(bundle, path, DEFAULT_HASH))
                    .put("algorithm", DEFAULT_HASH)
                    .build());
        }
        RegoObject.Builder claims = RegoObject.builder().put("files", RegoArray.copyOf(files));
        if (!key.scope().isEmpty()) {
            claims.put("scope", key.scope());
        }
        RegoObject signatures = RegoObject.of("signatures", RegoArray.ofStrings(List.of(token(claims.build(), key))));
        return bundle.with(FILE, JsonWriter.PLAIN.toBytes(signatures));
    }

    /** Nimbus does not do the arithmetic, since it refuses the short secrets that OPA's users have. */
    private static String token(RegoObject claims, BundleKey key) {
        JWSHeader header = new JWSHeader.Builder(
                        JWSAlgorithm.parse(key.algorithm().name()))
                .keyID(key.id())
                .build();
        byte[] signed = new JWSObject(header, new Payload(JsonWriter.PLAIN.toBytes(claims))).getSigningInput();
        return new String(signed, StandardCharsets.US_ASCII) + "."
                + Base64URL.encode(key.algorithm().sign(key.key(), signed));
    }

    /** The manifest and data are hashed as compact JSON with sorted keys, so their layout does not matter. */
    static String hash(OpaBundle bundle, String path, String algorithm) throws InvalidBundleException {
        byte[] content = Documents.isData(path) || OpaBundle.nameOf(path).equals(Manifest.FILE)
                ? JsonWriter.PLAIN.toBytes(bundle.document(path))
                : bundle.files().get(path);
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance(algorithm.replace("512-", "512/"))
                            .digest(content));
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException(missing);
        }
    }
}
