package io.regolith.database;

import java.nio.file.Path;
import java.util.Optional;

/** A PostgreSQL database and how to connect to it. */
public sealed interface Database extends AutoCloseable permits EmbeddedDatabase, OutsideDatabase {
    /**
     * Returns the outside database that {@code url} names, without connecting to it. With no URL, or a blank one,
     * starts the embedded database in {@code home} and returns once it takes connections.
     *
     * @throws DatabaseException if the URL is malformed or the embedded database cannot start
     */
    static Database open(Path home, Optional<String> url) {
        return url.filter(text -> !text.isBlank())
                .<Database>map(OutsideDatabase::parse)
                .orElseGet(() -> EmbeddedDatabase.start(home));
    }

    /** As {@link #open}, but an embedded database that another process runs is used, and left running. */
    static Database openOrJoin(Path home, Optional<String> url) {
        return url.filter(text -> !text.isBlank()).isPresent()
                ? open(home, url)
                : EmbeddedDatabase.inUse(home).orElseGet(() -> open(home, url));
    }

    /** The address, without the user and the password. */
    String jdbcUrl();

    String user();

    /** Empty if the database asks for none. */
    String password();

    /** Stops the embedded database; an outside one is left alone. */
    @Override
    void close();
}
