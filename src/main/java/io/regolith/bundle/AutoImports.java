package io.regolith.bundle;

import io.regolith.catalog.Actor;
import io.regolith.catalog.AuditEvent;
import io.regolith.catalog.AuditTrail;
import io.regolith.catalog.Content;
import io.regolith.catalog.Transactions;
import io.regolith.jobs.JobQueue;
import io.regolith.jobs.JobStatus;
import io.regolith.settings.GoDuration;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The registered auto-imports. Each is stored together with its recurring job. Every method blocks. */
@Singleton
public final class AutoImports {
    static final String JOB_KIND = "auto-import";

    /** As long as the identifiers of MongoDB, which XFSC's clients expect. */
    private static final int ID_LENGTH = 24;

    private static final String COLUMNS = "url, interval_nanos, credentials";

    private final EntityManager database;
    private final JobQueue jobs;
    private final AuditTrail audit;
    private final Duration minPause;

    AutoImports(EntityManager database, JobQueue jobs, AuditTrail audit, Settings settings) {
        this.database = database;
        this.jobs = jobs;
        this.audit = audit;
        this.minPause = settings.get(BundleSettings.MIN_PAUSE);
    }

    /** An auto-import, and where its job stands. */
    public record Registration(String id, AutoImport autoImport, JobStatus status) {}

    /** Replaces any that has the same URL. The first import is due after one interval. */
    public void register(AutoImport autoImport, Actor actor) {
        String id = idOf(autoImport.url());
        Transactions.run(() -> {
            database.createNativeQuery("""
                            INSERT INTO auto_import (id, url, interval_nanos, credentials) VALUES (?1, ?2, ?3, ?4)
                            ON CONFLICT (id) DO UPDATE
                            SET url = excluded.url, interval_nanos = excluded.interval_nanos, credentials = excluded.credentials
                            """)
                    .setParameter(1, id)
                    .setParameter(2, autoImport.url())
                    .setParameter(3, autoImport.interval().toNanos())
                    .setParameter(4, autoImport.authorization())
                    .executeUpdate();
            jobs.schedule(JOB_KIND, id, id, pauseOf(autoImport));
            audit.record(AuditEvent.of(actor, AuditEvent.Action.SAVE_AUTO_IMPORT, autoImport.toString())
                    .with("interval", GoDuration.format(autoImport.interval())));
        });
    }

    /** Returns what was registered under this URL. */
    public Optional<AutoImport> remove(String url, Actor actor) {
        String id = idOf(url);
        return Transactions.call(() -> {
            Optional<AutoImport> removed = one("DELETE FROM auto_import WHERE id = ?1 RETURNING " + COLUMNS, id);
            jobs.cancel(JOB_KIND, id);
            removed.ifPresent(
                    gone -> audit.record(AuditEvent.of(actor, AuditEvent.Action.REMOVE_AUTO_IMPORT, gone.toString())));
            return removed;
        });
    }

    public List<Registration> all() {
        return Transactions.call(() -> {
            List<?> rows = database.createNativeQuery("SELECT " + COLUMNS + " FROM auto_import ORDER BY id")
                    .getResultList();
            return rows.stream()
                    .map(AutoImports::fromRow)
                    .flatMap(autoImport -> registration(autoImport).stream())
                    .toList();
        });
    }

    Optional<AutoImport> find(String id) {
        return Transactions.call(() -> one("SELECT " + COLUMNS + " FROM auto_import WHERE id = ?1", id));
    }

    Duration pauseOf(AutoImport autoImport) {
        return autoImport.interval().compareTo(minPause) < 0 ? minPause : autoImport.interval();
    }

    /** Empty if it has just been removed. */
    private Optional<Registration> registration(AutoImport autoImport) {
        String id = idOf(autoImport.url());
        return jobs.status(JOB_KIND, id).map(status -> new Registration(id, autoImport, status));
    }

    private Optional<AutoImport> one(String sql, String id) {
        List<?> rows = database.createNativeQuery(sql).setParameter(1, id).getResultList();
        return rows.stream().findFirst().map(AutoImports::fromRow);
    }

    private static AutoImport fromRow(Object row) {
        Object[] columns = (Object[]) row;
        return new AutoImport((String) columns[0], Duration.ofNanos((Long) columns[1]), (String) columns[2]);
    }

    /** Credentials are no part of it, so that they can be replaced. */
    private static String idOf(String url) {
        return Content.of(AutoImport.withoutUser(url)).digest().substring(0, ID_LENGTH);
    }
}
