package io.regolith.catalog;

import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.Map;

/**
 * Files and Wasm in the database, by digest. Content means nothing until a revision names it, so it is written ahead,
 * piece by piece: a large release needs neither all its Wasm in memory nor a long transaction.
 */
@Singleton
public final class ContentStore {
    private final EntityManager database;

    ContentStore(EntityManager database) {
        this.database = database;
    }

    public void save(PolicyFiles files) {
        files.byPath().values().forEach(this::save);
    }

    public void save(Content content) {
        Transactions.run(() -> {
            if (!has(content.digest())) {
                database.createNativeQuery("INSERT INTO content (digest, bytes) VALUES (?1, ?2) ON CONFLICT DO NOTHING")
                        .setParameter(1, content.digest())
                        .setParameter(2, content.bytes())
                        .executeUpdate();
            }
        });
    }

    PolicyFiles load(Map<String, String> digestsByPath) {
        Map<String, Content> files = new HashMap<>();
        digestsByPath.forEach((path, digest) -> files.put(path, load(digest)));
        return new PolicyFiles(files);
    }

    Content load(String digest) {
        return Content.inMemory(digest).orElseGet(() -> Content.of(read(digest)));
    }

    /** Asked first, so that a large file that did not change is not sent again. */
    private boolean has(String digest) {
        return !database.createNativeQuery("SELECT 1 FROM content WHERE digest = ?1")
                .setParameter(1, digest)
                .getResultList()
                .isEmpty();
    }

    private byte[] read(String digest) {
        return (byte[])
                Transactions.call(() -> database.createNativeQuery("SELECT bytes FROM content WHERE digest = ?1")
                        .setParameter(1, digest)
                        .getSingleResult());
    }
}
