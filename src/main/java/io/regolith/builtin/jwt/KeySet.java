package io.regolith.builtin.jwt;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.Pem;
import io.regolith.value.Utf8;
import java.util.List;
import java.util.function.Predicate;

/** The keys that a policy trusts: a PEM certificate or public key, a JWK or a JWK set. */
final class KeySet {
    /** An EC key gathers tables of about this size once it is used. */
    private static final int BYTES_PER_KEY = 6000;

    /** Policies pass the same few keys to every decision, and reading them costs more than the rest of a check. */
    private static final Cache<String, KeySet> KNOWN = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(8 << 20)
            .<String, KeySet>weigher((text, keys) -> text.length() + keys.members.size() * BYTES_PER_KEY)
            .build();

    private final List<TrustedKey> members;

    private KeySet(List<TrustedKey> members) {
        this.members = members;
    }

    static KeySet ofSecret(String secret) {
        return of(new Key.Secret(Bytes.wrap(Utf8.encode(secret))));
    }

    static KeySet read(String text, Budget budget) {
        KeySet keys = KNOWN.getIfPresent(text);
        if (keys == null) {
            List<Pem> blocks = Pem.blocks(text);
            keys = blocks.isEmpty() ? ofJwks(Jwk.readAll(text, budget)) : ofPem(blocks.getFirst(), text);
            KNOWN.put(text, keys);
        }
        return keys;
    }

    private static KeySet of(Key key) {
        return new KeySet(List.of(new TrustedKey("", "", key)));
    }

    private static KeySet ofPem(Pem block, String text) {
        if (block.end() < text.length()) {
            throw BuiltinException.failed("text follows the key's PEM block");
        }
        return PublicKeys.inPem(block).map(KeySet::of).orElse(new KeySet(List.of()));
    }

    private static KeySet ofJwks(List<Jwk> jwks) {
        return new KeySet(jwks.stream()
                .map(jwk -> new TrustedKey(jwk.id(), jwk.algorithm(), jwk.key()))
                .filter(TrustedKey::isForSignatures)
                .toList());
    }

    /** Tries the key that the header names; or, if there is no such key, each that may be for its algorithm. */
    boolean anyFor(Header header, Budget budget, Predicate<TrustedKey> verifies) {
        for (TrustedKey member : members) {
            if (member.isNamedBy(header)) {
                return verifies.test(member);
            }
        }
        for (TrustedKey member : members) {
            budget.checkDeadline();
            if (member.suits(header) && verifies.test(member)) {
                return true;
            }
        }
        return false;
    }
}
