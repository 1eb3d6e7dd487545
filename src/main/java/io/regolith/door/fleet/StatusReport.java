package io.regolith.door.fleet;

import io.regolith.catalog.Snapshot;
import io.regolith.http.Problem;
import io.regolith.settings.ByteSize;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The little that is kept of an agent's status, most of which is metrics. Its JSON is a part of OPA's own. */
record StatusReport(AgentJson status) {
    private static final int MAX_ID_LENGTH = 200;
    private static final int MAX_ERROR_LENGTH = 2000;
    private static final int MAX_KEPT_BYTES = 256 << 10;

    /**
     * Takes what an agent has sent.
     *
     * @throws Problem if it is no status, or too large
     */
    static StatusReport of(RegoValue sent) {
        AgentJson status = AgentJson.of(sent);
        String id = status.object("labels").text("id");
        if (id.isEmpty() || id.length() > MAX_ID_LENGTH || id.chars().anyMatch(Character::isISOControl)) {
            throw new Problem(
                    400,
                    "invalid_status",
                    "a status needs labels.id, a plain string of up to %d characters".formatted(MAX_ID_LENGTH));
        }
        AgentJson bundles = status.object("bundles");
        RegoObject.Builder keptBundles = RegoObject.builder();
        bundles.names().forEach(name -> keptBundles.put(name, kept(bundles.object(name))));
        RegoObject kept = RegoObject.builder()
                .put("labels", status.object("labels").json())
                .put("bundles", keptBundles.build())
                .build();
        if (kept.weight() > MAX_KEPT_BYTES) {
            throw new Problem(
                    413,
                    "status_too_large",
                    "the labels and bundles of a status may take " + new ByteSize(MAX_KEPT_BYTES));
        }
        return new StatusReport(new AgentJson(kept));
    }

    String agentId() {
        return status.object("labels").text("id");
    }

    Map<String, String> labels() {
        AgentJson labels = status.object("labels");
        return new TreeMap<>(labels.names().stream().collect(Collectors.toMap(name -> name, labels::text)));
    }

    /** Judged by what is served now. */
    List<Agent.AgentBundle> bundles(Snapshot snapshot) {
        AgentJson bundles = status.object("bundles");
        return bundles.names().stream()
                .map(name -> bundle(name, bundles.object(name), snapshot))
                .toList();
    }

    private static Agent.AgentBundle bundle(String name, AgentJson bundle, Snapshot snapshot) {
        String revision = bundle.text("active_revision");
        Instant activatedAt = bundle.time("last_successful_activation").orElse(null);
        String error = bundle.text("message").isEmpty() ? null : bundle.text("message");
        return Edition.parse(revision)
                .map(edition -> new Agent.AgentBundle(
                        name,
                        edition.policy().toString(),
                        edition.revision().hash(),
                        edition.dataVersion(),
                        edition.locked(),
                        edition.isCurrentIn(snapshot),
                        activatedAt,
                        error))
                .orElseGet(() -> new Agent.AgentBundle(
                        name,
                        null,
                        revision.isEmpty() ? null : revision,
                        0,
                        false,
                        activatedAt != null && error == null,
                        activatedAt,
                        error));
    }

    private static RegoObject kept(AgentJson bundle) {
        String error = Stream.concat(
                        Stream.of(bundle), bundle.elements("errors").stream().map(AgentJson::of))
                .map(fault -> fault.text("message"))
                .filter(message -> !message.isEmpty())
                .collect(Collectors.joining("; "));
        return RegoObject.builder()
                .put("active_revision", bundle.text("active_revision"))
                .put("last_successful_activation", bundle.text("last_successful_activation"))
                .put("message", error.substring(0, Math.min(error.length(), MAX_ERROR_LENGTH)))
                .build();
    }
}
