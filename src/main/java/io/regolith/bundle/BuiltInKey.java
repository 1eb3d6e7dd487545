package io.regolith.bundle;

import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Ed25519PrivateKey;
import io.regolith.builtin.keys.Hash;
import io.regolith.builtin.keys.Key;
import io.regolith.catalog.Transactions;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** The Ed25519 key that signs when there is no signer service. It is in the database, so all replicas share it. */
@Singleton
final class BuiltInKey {
    private static final int SEED_BYTES = 32;

    private final EntityManager database;

    BuiltInKey(EntityManager database) {
        this.database = database;
    }

    byte[] sign(byte[] message) {
        return obtain().sign(message);
    }

    /** The public half, whose {@code kid} is its thumbprint as in RFC 7638. */
    RegoObject jwk() {
        RegoObject required = RegoObject.builder()
                .put("kty", "OKP")
                .put("crv", "Ed25519")
                .put("x", base64Url(obtain().publicKey().point().toArray()))
                .build();
        return required.toBuilder()
                .put("kid", base64Url(Hash.SHA256.digest(JsonWriter.PLAIN.toBytes(required))))
                .build();
    }

    /** Empty until the key has first been needed. */
    Optional<Key.Public> publicKey() {
        return stored().map(Ed25519PrivateKey::publicKey);
    }

    /** Of two replicas that make a key at once, both read back the one that was stored first. */
    private Ed25519PrivateKey obtain() {
        return stored().orElseGet(() -> {
            var seed = new byte[SEED_BYTES];
            new SecureRandom().nextBytes(seed);
            Transactions.run(
                    () -> database.createNativeQuery("INSERT INTO bundle_key (seed) VALUES (?1) ON CONFLICT DO NOTHING")
                            .setParameter(1, seed)
                            .executeUpdate());
            return stored().orElseThrow();
        });
    }

    private Optional<Ed25519PrivateKey> stored() {
        List<?> seeds = Transactions.call(
                () -> database.createNativeQuery("SELECT seed FROM bundle_key").getResultList());
        return seeds.stream().findFirst().map(seed -> new Ed25519PrivateKey(Bytes.wrap((byte[]) seed)));
    }

    private static String base64Url(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
