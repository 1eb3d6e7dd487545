package io.regolith.api;

import io.regolith.catalog.Content;
import io.regolith.catalog.DataConfig;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.ServedPolicy;
import io.regolith.compile.Diagnostic;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.jobs.JobStatus;
import io.regolith.outbound.Urls;
import io.regolith.refresh.DataRefresh;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The state of a policy's live data and of its refresh. */
@Path("/api/v1/policies/" + PolicyParams.TEMPLATE + "/live-data")
@Tag(name = "Policies")
public final class LiveDataResource {
    private final LiveSnapshot snapshot;
    private final DataRefresh refresh;

    LiveDataResource(LiveSnapshot snapshot, DataRefresh refresh) {
        this.snapshot = snapshot;
        this.refresh = refresh;
    }

    @GET
    @Operation(summary = "Show whether a policy has live data, and how its downloads go")
    public LiveDataView show(@BeanParam PolicyParams params) {
        snapshot.refresh(); // The state of the downloads comes from the database, and the two must agree.
        ServedPolicy policy = params.id()
                .flatMap(snapshot.current()::find)
                .orElseThrow(() -> new Problem(404, "unknown_policy", "there is no active policy of this name"));
        Content json = policy.liveData().json();
        return new LiveDataView(
                policy.liveData().version(), json == null ? null : json.bytes().length, refresh(policy));
    }

    private @Nullable RefreshView refresh(ServedPolicy policy) {
        return switch (DataConfig.of(policy.files())) {
            case DataConfig.Absent _ -> null;
            case DataConfig.Unusable(Diagnostic fault) ->
                new RefreshView("unusable", null, null, null, null, 0, fault.toString());
            case DataConfig.Download download -> {
                Optional<JobStatus> status = refresh.status(policy.id());
                yield new RefreshView(
                        status.filter(job -> job.lastRunAt() != null)
                                .map(job -> job.failures() == 0 ? "ok" : "failing")
                                .orElse("pending"),
                        Urls.origin(download.url()),
                        refresh.period(download).toMillis() / 1000.0,
                        status.map(JobStatus::lastRunAt).orElse(null),
                        status.map(JobStatus::dueAt).orElse(null),
                        status.map(JobStatus::failures).orElse(0),
                        status.map(JobStatus::lastError).orElse(null));
            }
        };
    }

    record LiveDataView(
            long version, @Nullable Integer bytes, @Nullable RefreshView refresh) {}

    record RefreshView(
            String state,
            @Nullable String server,
            @Nullable Double periodSeconds,
            @Nullable Instant lastTryAt,
            @Nullable Instant nextTryAt,
            int failures,
            @Nullable String lastError) {}
}
