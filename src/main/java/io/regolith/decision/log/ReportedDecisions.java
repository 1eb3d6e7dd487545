package io.regolith.decision.log;

import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Transactions;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import javax.sql.DataSource;

/**
 * Takes decisions that were made elsewhere into the log. Their sender keeps them until it is answered and may send any
 * of them again, so they pass no queue, and one whose id is known changes nothing.
 */
@Singleton
public final class ReportedDecisions {
    private static final String INSERT = "INSERT INTO decision (%s) VALUES (%s) ON CONFLICT DO NOTHING"
            .formatted(Rows.COLUMNS, String.join(", ", Collections.nCopies(Rows.COLUMN_COUNT, "?")));

    private final DataSource database;
    private final DecisionLog log;
    private final LogSettings.Mode mode;

    ReportedDecisions(DataSource database, DecisionLog log, Settings settings) {
        this.database = database;
        this.log = log;
        this.mode = settings.get(LogSettings.MODE);
    }

    /**
     * One decision, with the two revisions whose masks both apply to it.
     *
     * @param record lists as masked what its sender has hidden
     */
    public record Reported(DecisionRecord record, PolicyFiles decidedBy, PolicyFiles active) {}

    /**
     * Samples, masks and commits.
     *
     * @throws CatalogUnavailableException if the database fails, and then none of them need be stored
     */
    public void store(List<Reported> decisions) {
        // In one order, or two uploads that overlap could each wait for the other's rows.
        List<DecisionRecord> records = decisions.stream()
                .filter(this::isWanted)
                .map(this::masked)
                .sorted(Comparator.comparing(DecisionRecord::id))
                .toList();
        if (records.isEmpty()) {
            return;
        }
        Transactions.run(() -> {
            try (Connection connection = database.getConnection();
                    PreparedStatement insert = connection.prepareStatement(INSERT)) {
                for (DecisionRecord record : records) {
                    Rows.bind(record, insert);
                    insert.addBatch();
                }
                insert.executeBatch();
            } catch (SQLException failure) {
                // The failure of a batch quotes its statement, and so a record.
                throw new CatalogUnavailableException(
                        new SQLException("cannot store reported decisions: SQLSTATE " + failure.getSQLState()));
            }
        });
    }

    private boolean isWanted(Reported decision) {
        return switch (mode) {
            case OFF -> false;
            case BUFFERED ->
                LogFile.of(decision.decidedBy()).samples(decision.record().id());
            case DURABLE -> true;
        };
    }

    private DecisionRecord masked(Reported decision) {
        return log.mask(decision.record(), decision.decidedBy(), decision.active())
                .alsoMasked(decision.record().masked());
    }
}
