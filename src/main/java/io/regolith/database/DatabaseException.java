package io.regolith.database;

/** The database cannot be provided. The message is written for the operator and holds no secret. */
public final class DatabaseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DatabaseException(String message) {
        super(message);
    }

    DatabaseException(String message, Throwable cause) {
        super(message + ": " + cause, cause);
    }
}
