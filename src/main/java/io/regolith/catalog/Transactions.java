package io.regolith.catalog;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.narayana.jta.QuarkusTransactionException;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.Status;
import java.util.function.Supplier;

/** Runs work on rows in the caller's transaction, or else in a new one, on any thread that may block. */
public final class Transactions {
    private Transactions() {}

    /**
     * Commits if the work returns, and rolls back if it throws.
     *
     * @throws CatalogUnavailableException if the database fails
     */
    public static <T> T call(Supplier<T> work) {
        try {
            boolean outermost = !isActive();
            return QuarkusTransaction.joiningExisting().call(() -> {
                if (outermost) {
                    Tenure.requireAll();
                }
                return work.get();
            });
        } catch (PersistenceException | QuarkusTransactionException failure) {
            throw new CatalogUnavailableException(failure);
        }
    }

    static boolean isActive() {
        return QuarkusTransaction.getStatus() != Status.STATUS_NO_TRANSACTION;
    }

    /** As {@link #call}, for work without a result. */
    public static void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }
}
