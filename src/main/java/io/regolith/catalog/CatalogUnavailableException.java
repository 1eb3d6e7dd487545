package io.regolith.catalog;

/** The database could not be reached, or did not finish some work. Trying again later may succeed. */
public final class CatalogUnavailableException extends RuntimeException {
    public CatalogUnavailableException(Throwable cause) {
        super("the database is unavailable: " + cause.getMessage(), cause);
    }
}
