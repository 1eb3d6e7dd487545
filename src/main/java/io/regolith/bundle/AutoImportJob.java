package io.regolith.bundle;

import io.regolith.catalog.LogText;
import io.regolith.jobs.Job;
import io.regolith.jobs.JobHandler;
import io.regolith.jobs.JobOutcome;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Downloads one registered bundle and imports it. It never overwrites another source, unlocks or goes back. */
@Singleton
final class AutoImportJob implements JobHandler {
    private static final Logger LOG = Logger.getLogger(AutoImportJob.class);

    private final AutoImports registered;
    private final Importer importer;
    private final OutboundClient client;
    private final ByteSize maxSize;

    AutoImportJob(AutoImports registered, Importer importer, OutboundClient client, Settings settings) {
        this.registered = registered;
        this.importer = importer;
        this.client = client;
        this.maxSize = settings.get(BundleSettings.MAX_SIZE);
    }

    @Override
    public String kind() {
        return AutoImports.JOB_KIND;
    }

    @Override
    public int concurrency() {
        return 4;
    }

    @Override
    public JobOutcome run(Job job) {
        return registered
                .find(job.payload())
                .map(autoImport -> run(job, autoImport))
                .orElse(JobOutcome.DONE);
    }

    private JobOutcome run(Job job, AutoImport autoImport) {
        try {
            OutboundResponse answer = client.send(request(autoImport));
            if (answer.status() != 200) {
                String problem = "the server answered with status " + answer.status();
                return failed(job, autoImport, problem, problem);
            }
            importer.importBundle(answer.body(), ImportOptions.AUTOMATIC);
            return new JobOutcome.Repeat(registered.pauseOf(autoImport));
        } catch (OutboundException failure) {
            return failed(job, autoImport, describe(failure), String.valueOf(failure.getMessage()));
        } catch (BundleException refusal) {
            return failed(job, autoImport, refusal.getMessage(), refusal.getMessage());
        }
    }

    private OutboundRequest request(AutoImport autoImport) {
        OutboundRequest.Builder request = OutboundRequest.builder(UrlOrigin.USER, "GET", autoImport.url())
                .maxResponseBytes(Math.toIntExact(maxSize.bytes()));
        if (!autoImport.authorization().isEmpty()) {
            request.header("Authorization", autoImport.authorization());
        }
        return request.build();
    }

    /** Only the first failure in a row is a warning, since the list of auto-imports shows the latest. */
    private JobOutcome failed(Job job, AutoImport autoImport, String shown, String logged) {
        Logger.Level level = job.failures() == 0 ? Logger.Level.WARN : Logger.Level.DEBUG;
        LOG.logf(level, "The auto-import of %s failed: %s", LogText.of(autoImport), LogText.of(logged));
        return new JobOutcome.Retry(shown, registered.pauseOf(autoImport));
    }

    /** The details of a network failure would let a caller map the network. */
    private static String describe(OutboundException failure) {
        return switch (failure.reason()) {
            case INVALID, REFUSED -> String.valueOf(failure.getMessage());
            case LIMIT -> "the server redirects too often, or its answer passes " + BundleSettings.MAX_SIZE;
            case TIMEOUT, NETWORK, BODY_TIMEOUT, BODY_BROKEN -> "the download failed";
        };
    }
}
