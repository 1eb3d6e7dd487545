package io.regolith.refresh;

import io.regolith.catalog.Catalog;
import io.regolith.catalog.Content;
import io.regolith.catalog.DataConfig;
import io.regolith.catalog.Executable;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.LogText;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedChanges;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Toolchain;
import io.regolith.catalog.Transactions;
import io.regolith.catalog.UnfitDataException;
import io.regolith.jobs.Job;
import io.regolith.jobs.JobHandler;
import io.regolith.jobs.JobOutcome;
import io.regolith.jobs.JobQueue;
import io.regolith.jobs.JobStatus;
import io.regolith.settings.Settings;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** The recurring job that downloads one policy's data. It ends when it finds that the policy no longer asks for any. */
@Singleton
public final class DataRefresh implements JobHandler {
    private static final Logger LOG = Logger.getLogger(DataRefresh.class);
    private static final int CONCURRENCY = 32;

    /** A policy that refuses decisions for want of data should not wait out a period of hours. */
    private static final Duration LONGEST_PAUSE_WITHOUT_DATA = Duration.ofSeconds(30);

    private final Catalog catalog;
    private final LiveSnapshot snapshot;
    private final Toolchain toolchain;
    private final Downloader downloader;
    private final JobQueue jobs;
    private final Duration minPeriod;

    DataRefresh(
            Catalog catalog,
            LiveSnapshot snapshot,
            Toolchain toolchain,
            Downloader downloader,
            JobQueue jobs,
            Settings settings) {
        this.catalog = catalog;
        this.snapshot = snapshot;
        this.toolchain = toolchain;
        this.downloader = downloader;
        this.jobs = jobs;
        this.minPeriod = settings.get(RefreshSettings.MIN_PERIOD);
    }

    @Override
    public String kind() {
        return "data-refresh";
    }

    @Override
    public int concurrency() {
        return CONCURRENCY;
    }

    /** How the downloads have gone since the active revision came. */
    public Optional<JobStatus> status(PolicyId policy) {
        return Transactions.call(() -> jobs.status(kind(), policy.toString()));
    }

    /** The period that is kept, which is never below the minimum. */
    public Duration period(DataConfig.Download download) {
        return Collections.max(List.of(download.period(), minPeriod));
    }

    void schedule(@Observes ServedChanges changes) {
        changes.downloading().forEach(policy -> jobs.schedule(kind(), policy.toString(), policy.toString()));
    }

    @Override
    public JobOutcome run(Job job) {
        snapshot.refresh(); // The job can reach this replica before the revision that scheduled it.
        ServedPolicy policy =
                snapshot.current().find(PolicyId.parse(job.payload())).orElse(null);
        if (policy == null || !(DataConfig.of(policy.files()) instanceof DataConfig.Download download)) {
            return JobOutcome.DONE;
        }
        try {
            refresh(policy, download);
        } catch (DownloadException | UnfitDataException failure) {
            return failed(job, policy, period(download), LogText.of(failure.getMessage()));
        }
        if (job.failures() > 0) {
            LOG.infof("The data of %s can be downloaded again", policy.id());
        }
        return new JobOutcome.Repeat(period(download));
    }

    private void refresh(ServedPolicy policy, DataConfig.Download download)
            throws DownloadException, UnfitDataException {
        if (!(policy.revisionBody() instanceof Executable revision)) {
            throw new DownloadException("the revision cannot be loaded, so no data can be checked against it");
        }
        Content json = downloader.fetch(download);
        if (!alreadyServes(policy, toolchain.withData(revision, json).data())) {
            catalog.storeDownload(policy, download, json);
        }
    }

    /** Other white space or key order is no change. {@code 1.0} for {@code 1} is, since a result would show it. */
    @SuppressWarnings("ReferenceEquality") // Equal bytes give the same object, which spares the comparison.
    private static boolean alreadyServes(ServedPolicy policy, RegoObject data) {
        if (policy.liveData().json() == null || !(policy.body() instanceof Executable current)) {
            return false;
        }
        RegoObject served = current.data();
        return served == data
                || (served.equals(data) && JsonWriter.PLAIN.toText(served).equals(JsonWriter.PLAIN.toText(data)));
    }

    private JobOutcome failed(Job job, ServedPolicy policy, Duration period, String reason) {
        if (job.failures() == 0) {
            LOG.warnf("Cannot refresh the data of %s, which stays as it is: %s", policy.id(), reason);
        }
        if (!(policy.body() instanceof ServedPolicy.Unusable(String refusal))) {
            return new JobOutcome.Retry(reason, period);
        }
        if (policy.liveData().json() == null && !refusal.endsWith(reason)) {
            catalog.explainMissingData(policy, reason);
        }
        return JobOutcome.Retry.backingOff(job, reason, Collections.min(List.of(period, LONGEST_PAUSE_WITHOUT_DATA)));
    }
}
