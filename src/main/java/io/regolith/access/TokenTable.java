package io.regolith.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.builtin.keys.Hash;
import io.regolith.catalog.Actor;
import io.regolith.catalog.AuditEvent;
import io.regolith.settings.SettingException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The API tokens in PostgreSQL. It is plain JDBC, since {@code regolith token} uses it without Quarkus. */
public final class TokenTable {
    private static final int MAX_LIVE_TOKENS = 10_000;

    /** Lets a secret scanner know a leaked token. */
    private static final String PREFIX = "rgl_";

    private static final String LIVE = "revoked_at IS NULL AND (expires_at IS NULL OR expires_at > now())";

    private final Connection connection;

    /** The connection stays the caller's to close. */
    public TokenTable(Connection connection) {
        this.connection = connection;
    }

    /** Changes whenever a token is made or revoked. */
    record Edition(long tokens, long revoked, @Nullable Instant newest) {}

    /** A secret is 256 random bits, so a slow or salted hash would add nothing. */
    static ByteBuffer digestOf(String secret) {
        return ByteBuffer.wrap(Hash.SHA256.digest(secret.getBytes(UTF_8)));
    }

    /** Throws a {@link SettingException} if there are too many tokens. */
    public ApiToken.Issued create(TokenRequest request, Actor actor) throws SQLException {
        String secret = PREFIX + RandomSecret.next();
        String sql = """
                INSERT INTO api_token (id, name, digest, roles, created_at, created_by, expires_at)
                SELECT gen_random_uuid(), ?, ?, ?, now(), ?, now() + ?::interval
                WHERE (SELECT count(*) FROM api_token WHERE %s) < %d RETURNING *""".formatted(LIVE, MAX_LIVE_TOKENS);
        List<ApiToken> made = audited(
                actor,
                AuditEvent.Action.CREATE_TOKEN,
                sql,
                request.name(),
                digestOf(secret).array(),
                request.roles().stream().map(Grant::toString).distinct().toArray(String[]::new),
                actor.name(),
                request.lifetime()
                        .map(lifetime -> lifetime.toMillis() + " milliseconds")
                        .orElse(null));
        if (made.isEmpty()) {
            throw new SettingException("there can be " + MAX_LIVE_TOKENS + " tokens in use; revoke one first");
        }
        return new ApiToken.Issued(made.getFirst(), secret);
    }

    /** Oldest first, with the revoked and the expired. */
    public List<ApiToken> all() throws SQLException {
        return query("SELECT * FROM api_token ORDER BY created_at, id", TokenTable::token);
    }

    /** Empty if no token has this id. Revoking one again changes nothing. */
    public Optional<ApiToken> revoke(String id, Actor actor) throws SQLException {
        if (!id.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            return Optional.empty();
        }
        audited(
                actor,
                AuditEvent.Action.REVOKE_TOKEN,
                "UPDATE api_token SET revoked_at = now() WHERE id = ?::uuid AND revoked_at IS NULL RETURNING *",
                id);
        return query("SELECT * FROM api_token WHERE id = ?::uuid", TokenTable::token, id).stream()
                .findFirst();
    }

    /** False for a database that no service of this version has started on. */
    public boolean exists() throws SQLException {
        return query("SELECT to_regclass('api_token') IS NOT NULL", row -> row.getBoolean(1))
                .getFirst();
    }

    /** Whether a token was ever made. */
    public boolean isUsed() throws SQLException {
        return exists() && edition().tokens() > 0;
    }

    Edition edition() throws SQLException {
        return query(
                        "SELECT count(*), count(revoked_at), max(created_at) AS newest FROM api_token",
                        row -> new Edition(row.getLong(1), row.getLong(2), time(row, "newest")))
                .getFirst();
    }

    /** The tokens in use, each with its digest. */
    List<Map.Entry<ByteBuffer, ApiToken>> live() throws SQLException {
        return query(
                "SELECT * FROM api_token WHERE " + LIVE,
                row -> Map.entry(ByteBuffer.wrap(row.getBytes("digest")), token(row)));
    }

    /** One statement makes the change and its event, so that neither commits alone. Returns the changed tokens. */
    private List<ApiToken> audited(Actor actor, AuditEvent.Action action, String change, @Nullable Object... parameters)
            throws SQLException {
        String sql = """
                WITH changed AS (%s), event AS (
                    INSERT INTO audit_event (actor, action, subject, details)
                    SELECT ?, ?, 'token:' || name, json_build_object('id', id, 'roles', array_to_string(roles, ','))::text
                    FROM changed)
                SELECT * FROM changed""".formatted(change);
        return query(
                sql,
                TokenTable::token,
                Stream.concat(Arrays.stream(parameters), Stream.of(actor.name(), action.stored()))
                        .toArray());
    }

    private <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int index = 0; index < parameters.length; index++) {
                statement.setObject(index + 1, parameters[index]);
            }
            try (ResultSet rows = statement.executeQuery()) {
                List<T> found = new ArrayList<>();
                while (rows.next()) {
                    found.add(reader.read(rows));
                }
                return found;
            }
        }
    }

    private static ApiToken token(ResultSet row) throws SQLException {
        return new ApiToken(
                row.getObject("id", UUID.class),
                row.getString("name"),
                List.of((String[]) row.getArray("roles").getArray()),
                row.getTimestamp("created_at").toInstant(),
                row.getString("created_by"),
                time(row, "expires_at"),
                time(row, "revoked_at"));
    }

    private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
        Timestamp time = row.getTimestamp(column);
        return time == null ? null : time.toInstant();
    }

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }
}
