package io.regolith.door.opa;

import io.regolith.catalog.Replicas;
import io.regolith.compile.Opa;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.settings.Settings;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import jakarta.inject.Singleton;
import java.util.List;

/** What the server says of itself: {@code /health}, {@code /v1/config} and {@code /v1/status}. */
@Singleton
final class Reports {
    private final Store store;
    private final Checks checks;
    private final RegoObject labels;
    private final List<String> defaultDecision;

    Reports(Store store, Checks checks, Replicas replicas, Settings settings) {
        this.store = store;
        this.checks = checks;
        this.labels = RegoObject.builder()
                .put("id", replicas.id().toString())
                .put("version", Opa.VERSION)
                .build();
        this.defaultDecision = settings.get(OpaSettings.DEFAULT_DECISION);
    }

    /** The store is healthy while it can be read and written, and any other policy while it decides. */
    Reply health(Call call) {
        try {
            if (!call.tail().isEmpty()) {
                checks.requireHealthy(call);
            } else if (call.policy().equals(Store.POLICY)) {
                store.find();
            } else {
                store.executable(call.policy());
            }
            return call.reply(200, RegoObject.EMPTY);
        } catch (Problem unhealthy) {
            return call.reply(500, RegoObject.of("error", RegoString.of(unhealthy.detail())));
        }
    }

    Reply config(Call call) {
        return result(
                call,
                RegoObject.builder()
                        .put("default_decision", Paths.inStorage(defaultDecision))
                        .put("default_authorization_decision", Paths.inStorage(Checks.AUTHORIZATION)));
    }

    /** There are no plugins to report on, so the one entry speaks of the store. */
    Reply status(Call call) {
        RegoObject.Builder state = RegoObject.builder().put("state", "OK");
        try {
            store.find().ifPresent(policy -> {
                store.executable(policy.id());
                state.put(
                        "message",
                        "revision %s, data version %d"
                                .formatted(
                                        policy.revision().hash(),
                                        policy.liveData().version()));
            });
        } catch (Problem refusal) {
            state.put("state", "ERROR").put("message", refusal.detail());
        }
        return result(call, RegoObject.builder().put("plugins", RegoObject.of("store", state.build())));
    }

    private Reply result(Call call, RegoObject.Builder report) {
        return call.reply(
                200, RegoObject.of("result", report.put("labels", labels).build()));
    }
}
