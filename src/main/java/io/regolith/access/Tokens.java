package io.regolith.access;

import io.quarkus.runtime.ShutdownEvent;
import io.regolith.catalog.Actor;
import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.LogText;
import io.regolith.catalog.Sessions;
import io.regolith.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** This replica's copy of the API tokens, so that a request needs no SQL, and the way to change them. */
@Singleton
public final class Tokens {
    static final int MAX_SECRET_LENGTH = 128;

    private static final Logger LOG = Logger.getLogger(Tokens.class);

    /** Polling this often is one tiny query, and unlike a notification it cannot be lost. */
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

    private static final Duration SESSION_TIMEOUT = Duration.ofSeconds(5);

    private final DataSource database;
    private final Sessions sessions;
    private final Map<ByteBuffer, Holder> bootstrap;
    private final Thread follower =
            Thread.ofPlatform().name("token-follower").daemon().unstarted(this::follow);

    private volatile Map<ByteBuffer, Holder> byDigest;
    private volatile boolean neverUsed;
    private volatile boolean stopping;
    private TokenTable.@Nullable Edition edition;

    Tokens(DataSource database, Sessions sessions, Settings settings) {
        this.database = database;
        this.sessions = sessions;
        var admin = new Holder(new Caller("bootstrap", Caller.UNRESTRICTED.grants()), null);
        this.bootstrap = settings.get(AccessSettings.BOOTSTRAP_TOKEN)
                .map(secret -> Map.of(TokenTable.digestOf(secret.reveal()), admin))
                .orElse(Map.of());
        this.byDigest = bootstrap;
    }

    private record Holder(Caller caller, @Nullable Instant expiresAt) {
        static Holder of(ApiToken token) {
            return new Holder(Caller.stored(token.name(), token.roles()), token.expiresAt());
        }

        boolean hasExpired() {
            return expiresAt != null && System.currentTimeMillis() >= expiresAt.toEpochMilli();
        }
    }

    /** Loads the tokens, and follows other processes' changes from then on. */
    public void start() {
        using(table -> {
            refresh(table);
            return true;
        });
        follower.start();
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
        follower.interrupt();
    }

    /** Whether the database is known never to have held a token. Once it has, this stays false until a restart. */
    public boolean neverUsed() {
        return neverUsed;
    }

    /** Null unless this is the secret of a token in use. What is compared is a hash, so the time tells nothing. */
    public @Nullable Caller find(String secret) {
        return secret.length() > MAX_SECRET_LENGTH ? null : find(TokenTable.digestOf(secret));
    }

    @Nullable
    Caller find(ByteBuffer digest) {
        Holder holder = byDigest.get(digest);
        return holder == null || holder.hasExpired() ? null : holder.caller();
    }

    /** The token works on this replica when the call returns. */
    public ApiToken.Issued create(TokenRequest request, Actor actor) {
        return changing(table -> table.create(request, actor));
    }

    public Optional<ApiToken> revoke(String id, Actor actor) {
        return changing(table -> table.revoke(id, actor));
    }

    public List<ApiToken> all() {
        return using(TokenTable::all);
    }

    private <T> T changing(Work<T> change) {
        return using(table -> {
            T result = change.on(table);
            refresh(table);
            return result;
        });
    }

    private <T> T using(Work<T> work) {
        try (Connection connection = database.getConnection()) {
            return work.on(new TokenTable(connection));
        } catch (SQLException failure) {
            throw new CatalogUnavailableException(failure);
        }
    }

    /** Reads the edition first, so that a change between the two queries is loaded again next time. */
    private synchronized void refresh(TokenTable table) throws SQLException {
        TokenTable.Edition stored = table.edition();
        if (stored.equals(edition)) {
            return;
        }
        Map<ByteBuffer, Holder> loaded = new HashMap<>(bootstrap);
        table.live().forEach(entry -> loaded.put(entry.getKey(), Holder.of(entry.getValue())));
        byDigest = loaded;
        if (neverUsed && stored.tokens() > 0) {
            LOG.info("An API token was made, so every caller now needs a credential");
        }
        neverUsed = (neverUsed || edition == null) && stored.tokens() == 0;
        edition = stored;
    }

    /** On a session of its own, so that a busy pool cannot delay a revocation. */
    private void follow() {
        boolean failing = false;
        while (pause()) {
            try (Connection session = sessions.open("tokens")) {
                session.setNetworkTimeout(Runnable::run, (int) SESSION_TIMEOUT.toMillis());
                do {
                    refresh(new TokenTable(session));
                    failing = false;
                } while (pause());
            } catch (SQLException | RuntimeException failure) {
                if (!failing && !stopping) {
                    LOG.warnf(
                            "Cannot read the API tokens; the last known ones hold: %s",
                            LogText.of(failure.getMessage()));
                }
                failing = true;
            }
        }
    }

    /** Whether to go on. */
    private boolean pause() {
        try {
            Thread.sleep(POLL_INTERVAL);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return !stopping;
    }

    private interface Work<T> {
        T on(TokenTable table) throws SQLException;
    }
}
