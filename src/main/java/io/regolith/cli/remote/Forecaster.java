package io.regolith.cli.remote;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.cli.local.FolderOptions;
import io.regolith.cli.local.Project;
import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Progress;
import io.regolith.cli.terminal.Terminal;
import io.regolith.compile.CompileException;
import io.regolith.source.WorkingCopy;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Asks a service what it would make of a working copy. Only the policies that differ from the active ones are sent. */
final class Forecaster {
    private final RemoteService service;
    private final Terminal terminal;

    /** The service's entries by their policies. */
    private final Map<PolicyId, Document> stored = new TreeMap<>();

    Forecaster(RemoteService service, Terminal terminal) throws CallFailed {
        this.service = service;
        this.terminal = terminal;
        service.policies("", "").forEach(policy -> stored.put(PolicyId.parse(policy.text("policy")), policy));
    }

    List<Forecast> forecast(Path folder, FolderOptions options) throws CallFailed {
        Project project = open(folder, options);
        List<Forecast> forecasts = new ArrayList<>();
        try (Progress progress =
                terminal.progress("Replaying", project.policies().size())) {
            for (PolicyId id : project.policies()) {
                forecasts.add(forecast(id, project));
                progress.step();
            }
        }
        deleted(project.copy())
                .filter(options::chooses)
                .forEach(id -> forecasts.add(Forecast.of(id, "deleted", List.of())));
        if (!project.strays().isEmpty()) {
            forecasts.add(Forecast.of(project.copy().repository(), "rejected", project.placed(null, project.strays())));
        }
        return forecasts;
    }

    /** A checkout in CI often has another name than its source. Under that, every policy would be new and pass. */
    private Project open(Path folder, FolderOptions options) {
        Project project = options.open(folder, terminal);
        String name = project.copy().repository();
        if (stored.keySet().stream().anyMatch(id -> id.repository().equals(name))) {
            return project;
        }
        Set<PolicyId> local = Set.copyOf(project.copy().policies());
        List<String> alike = stored.keySet().stream()
                .filter(id -> !PolicyId.isReserved(id.repository())
                        && local.contains(new PolicyId(name, id.group(), id.name(), id.version())))
                .map(PolicyId::repository)
                .distinct()
                .toList();
        if (options.namesRepository() || alike.size() != 1) {
            throw CommandFailure.usage(
                    "the service has no policies in the repository " + name + "; name the right one with --repository");
        }
        terminal.note("Comparing with the repository " + alike.getFirst() + ".");
        return options.open(folder, alike.getFirst(), terminal);
    }

    private Forecast forecast(PolicyId id, Project project) throws CallFailed {
        String active = stored.getOrDefault(id, new Document(null)).at("active").text("id");
        try {
            PolicyFiles files = project.copy().files(id);
            if (files.revision().hash().equals(active)) {
                return Forecast.of(id, "unchanged", List.of());
            }
            Document answer = Document.of(service.call("POST", Route.api(id).below("replay"), request(files)));
            String outcome =
                    active.isEmpty() && answer.text("outcome").equals("accepted") ? "new" : answer.text("outcome");
            return new Forecast(
                    id.toString(),
                    outcome,
                    project.placed(
                            id,
                            answer.list("errors").stream()
                                    .map(Document::asDiagnostic)
                                    .toList()),
                    answer);
        } catch (CompileException faults) {
            return Forecast.of(id, "rejected", project.placed(id, faults.diagnostics()));
        }
    }

    /** The files travel as text, in which the service could no longer see that their bytes were broken. */
    private static byte[] request(PolicyFiles files) throws CompileException {
        RegoObject.Builder texts = RegoObject.builder();
        for (Map.Entry<String, Content> file : files.byPath().entrySet()) {
            if (!file.getKey().endsWith(".json")) {
                file.getValue().requireDecodable(file.getKey());
            }
            texts.put(file.getKey(), file.getValue().text());
        }
        return JsonWriter.PLAIN.toBytes(RegoObject.of("files", texts.build()));
    }

    private Stream<PolicyId> deleted(WorkingCopy copy) {
        Set<PolicyId> present = Set.copyOf(copy.policies());
        return stored.entrySet().stream()
                .filter(policy -> copy.isWhole() && !present.contains(policy.getKey()))
                .filter(policy -> policy.getValue().text("source").equals("sync:" + copy.repository())
                        && policy.getValue().text("deletedAt").isEmpty())
                .map(Map.Entry::getKey);
    }
}
