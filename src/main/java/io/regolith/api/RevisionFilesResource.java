package io.regolith.api;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyDirectory;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.catalog.Revisions;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What a revision's files say, and how they differ from another's. */
@Path("/api/v1/policies/" + PolicyParams.TEMPLATE + "/revisions/{id}")
@Tag(name = "Policies")
public final class RevisionFilesResource {
    private static final PolicyFiles NO_FILES = new PolicyFiles(Map.of());

    private final PolicyDirectory directory;
    private final Revisions revisions;

    RevisionFilesResource(PolicyDirectory directory, Revisions revisions) {
        this.directory = directory;
        this.revisions = revisions;
    }

    @GET
    @Path("files")
    @Operation(summary = "Get a revision's files", description = "A large file has no `text` unless `path` names it.")
    @APIResponse(responseCode = "200", description = "The files, by path")
    @APIResponse(responseCode = "404", description = "No such policy, revision or file")
    public FilesView files(
            @BeanParam PolicyParams params,
            @RestPath String id,
            @RestQuery @Parameter(description = "Only this file, whatever its size") @Nullable String path) {
        PolicyFiles files = load(policy(params).id(), id);
        if (path != null && !path.isEmpty()) {
            Content file = files.find(path)
                    .orElseThrow(() -> new Problem(404, "unknown_file", "the revision has no file with this path"));
            return new FilesView(List.of(new FileView(path, file.bytes().length, file.text())));
        }
        var allowance = new TextAllowance();
        List<FileView> views = new ArrayList<>();
        files.byPath()
                .forEach((name, file) -> views.add(
                        new FileView(name, file.bytes().length, allowance.admits(file) ? file.text() : null)));
        return new FilesView(views);
    }

    @GET
    @Path("diff")
    @Operation(summary = "Show how a revision's files differ from another's")
    @APIResponse(responseCode = "200", description = "The files that differ")
    @APIResponse(responseCode = "404", description = "No such policy or revision")
    public DiffView diff(
            @BeanParam PolicyParams params,
            @RestPath String id,
            @RestQuery
                    @Parameter(description = "The id of the other; by default the active one. `none` for no files")
                    @Nullable
                    String against) {
        PolicyDirectory.Entry policy = policy(params);
        Optional<String> from = DecisionParams.given(against)
                .or(() -> Optional.ofNullable(policy.active())
                        .map(active -> active.id().hash()))
                .filter(other -> !other.equals("none"));
        PolicyFiles before = from.map(other -> load(policy.id(), other)).orElse(NO_FILES);
        return new DiffView(from.orElse(null), id, FileDiff.between(before, load(policy.id(), id)));
    }

    private PolicyDirectory.Entry policy(PolicyParams params) {
        return params.id().flatMap(directory::find).orElseThrow(RevisionsResource::unknownPolicy);
    }

    private PolicyFiles load(PolicyId policy, String id) {
        return Optional.of(id)
                .filter(hash -> hash.matches("[0-9a-f]{64}"))
                .flatMap(hash -> revisions.files(policy, new RevisionId(hash)))
                .orElseThrow(RevisionsResource::unknownRevision);
    }

    record FilesView(List<FileView> files) {}

    record FileView(String path, int bytes, @Nullable String text) {}

    record DiffView(@Nullable String from, String to, List<FileDiff> files) {}
}
