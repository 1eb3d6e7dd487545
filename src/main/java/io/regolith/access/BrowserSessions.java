package io.regolith.access;

import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Who is signed in to the console. Sessions are in the database, so that they hold and end on every replica. Neither
 * the browser nor the table keeps the credential that opened one.
 */
@Singleton
public final class BrowserSessions {
    /** Anyone can send a cookie, and must not use up the connections to the database with that. */
    private static final int MAX_PENDING = 256;

    private static final String OPEN = """
            WITH expired AS (DELETE FROM browser_session WHERE expires_at <= now())
            INSERT INTO browser_session (digest, token_digest, name, roles, expires_at) VALUES (?, ?, ?, ?, ?)""";
    private static final String FIND =
            "SELECT token_digest, name, roles FROM browser_session WHERE digest = ? AND expires_at > now()";

    private final DataSource database;
    private final Tokens tokens;
    private final Optional<BearerJwts> jwts;
    private final Duration lifetime;
    private final Semaphore pending = new Semaphore(MAX_PENDING);

    BrowserSessions(DataSource database, Tokens tokens, Optional<BearerJwts> jwts, Settings settings) {
        this.database = database;
        this.tokens = tokens;
        this.jwts = jwts;
        this.lifetime = settings.get(AccessSettings.SESSION_LIFETIME);
    }

    /** A new session, with the only copy of its secret. */
    public record Opened(String secret, Caller caller, Instant expiresAt) {}

    /** For an API token or a bearer JWT, with which the session ends. Blocks, and throws a {@link CredentialException}. */
    public Opened openWith(String token) {
        if (tokens.find(token) instanceof Caller holder) {
            return open(holder, TokenTable.digestOf(token).array(), Instant.MAX);
        }
        BearerJwts.Verified jwt = jwts.orElseThrow(
                        () -> CredentialException.invalid("the token is unknown, revoked or expired"))
                .check(token);
        return open(jwt.caller(), null, Instant.ofEpochMilli(jwt.expiresAtMillis()));
    }

    /** For someone whom the identity provider has just vouched for. Blocks. */
    public Opened openFor(Caller caller) {
        return open(caller, null, Instant.MAX);
    }

    /** Looks on another thread, and fails with a {@link CredentialException}. */
    public CompletableFuture<Caller> identify(String secret) {
        if (!pending.tryAcquire()) {
            return CompletableFuture.failedFuture(
                    CredentialException.uncheckable("too many sessions are being checked; try again"));
        }
        return CompletableFuture.supplyAsync(
                        () -> find(secret)
                                .orElseThrow(() -> CredentialException.invalid("the session has ended; sign in again")),
                        Thread::startVirtualThread)
                .whenComplete((_, _) -> pending.release());
    }

    /** Blocks. Does nothing if there is no such session. */
    public void close(String secret) {
        run("DELETE FROM browser_session WHERE digest = ?", secret, PreparedStatement::executeUpdate);
    }

    private Opened open(Caller caller, byte @Nullable [] tokenDigest, Instant latestEnd) {
        var opened = new Opened(
                RandomSecret.next(),
                caller,
                Collections.min(List.of(latestEnd, Instant.now().plus(lifetime))));
        return run(OPEN, opened.secret(), insert -> {
            insert.setBytes(2, tokenDigest);
            insert.setString(3, tokenDigest == null ? caller.name() : null);
            insert.setObject(4, tokenDigest == null ? caller.roles().toArray(String[]::new) : null);
            insert.setTimestamp(5, Timestamp.from(opened.expiresAt()));
            insert.executeUpdate();
            return opened;
        });
    }

    private Optional<Caller> find(String secret) {
        return run(FIND, secret, select -> {
            try (ResultSet row = select.executeQuery()) {
                return row.next() ? Optional.ofNullable(callerOf(row)) : Optional.empty();
            }
        });
    }

    private @Nullable Caller callerOf(ResultSet row) throws SQLException {
        byte[] tokenDigest = row.getBytes("token_digest");
        return tokenDigest == null
                ? Caller.stored(row.getString("name"), List.of((String[])
                        row.getArray("roles").getArray()))
                : tokens.find(ByteBuffer.wrap(tokenDigest));
    }

    /** The statement's first parameter is the session's digest. */
    private <T> T run(String sql, String secret, Work<T> work) {
        try (Connection connection = database.getConnection();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setBytes(1, TokenTable.digestOf(secret).array());
            return work.with(statement);
        } catch (SQLException failure) {
            throw new CatalogUnavailableException(failure);
        }
    }

    private interface Work<T> {
        T with(PreparedStatement statement) throws SQLException;
    }
}
