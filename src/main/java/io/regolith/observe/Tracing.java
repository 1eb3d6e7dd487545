package io.regolith.observe;

import io.quarkus.runtime.ShutdownEvent;
import io.regolith.decision.Answer;
import io.regolith.decision.DecisionObserver;
import io.regolith.decision.DecisionRequest;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Traces decisions if there is a collector. It names no class of OpenTelemetry, so that none is loaded otherwise. */
@Singleton
final class Tracing implements DecisionObserver, Measured {
    private final @Nullable DecisionSpans spans;

    Tracing(Settings settings, Provider<OutboundClient> client) {
        URI collector = ObserveSettings.tracesUrl(settings).orElse(null);
        this.spans = collector == null ? null : new DecisionSpans(collector, settings, client.get());
    }

    @Override
    public void answered(DecisionRequest request, Answer answer, long nanos) {
        if (spans != null) {
            spans.write(request, answer, nanos);
        }
    }

    @Override
    public void report(Scrape scrape) {
        if (spans != null) {
            spans.report(scrape);
        }
    }

    void stop(@Observes ShutdownEvent event) {
        if (spans != null) {
            spans.close();
        }
    }
}
