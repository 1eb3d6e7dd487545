package io.regolith.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.regolith.access.Caller;
import io.regolith.catalog.Candidate;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.compile.CompileException;
import io.regolith.http.Callers;
import io.regolith.http.JsonBodies;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.release.Releaser;
import io.regolith.source.pull.BundleContents;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Sends files that are not pushed yet through the gate, for a pull request's check. */
@Path("/api/v1/policies/" + PolicyParams.TEMPLATE + "/replay")
@Tag(name = "Policies")
public final class RehearsalResource {
    private static final String FILES = "files";

    /** Each holds a core and an {@code opa} process for seconds, which decisions need more. */
    private final Semaphore turns = new Semaphore(2);

    private final JsonBodies json;
    private final Releaser releaser;

    RehearsalResource(JsonBodies json, Releaser releaser) {
        this.json = json;
        this.releaser = releaser;
    }

    @POST
    @Operation(summary = "Compile, test and replay a policy's files without storing them")
    @RequestBody(
            content =
                    @org.eclipse.microprofile.openapi.annotations.media.Content(
                            mediaType = "application/json",
                            schema = @Schema(ref = "ReplayRequest")))
    @APIResponse(responseCode = "200", description = "What a sync of these files would come to")
    @APIResponse(responseCode = "429", description = "Too many replays are running")
    public RehearsalView replay(@BeanParam PolicyParams params, @Context RoutingContext exchange, byte[] body)
            throws InterruptedException {
        PolicyId policy = params.id()
                .orElseThrow(() -> Problem.invalid("each part of a policy's name needs " + PolicyId.PART_RULE));
        PolicyFiles files = files(json.parse(body), policy);
        if (!turns.tryAcquire(10, TimeUnit.SECONDS)) {
            throw new Problem(429, "too_many_replays", "other replays are running; try again later");
        }
        try {
            return RehearsalView.of(releaser.rehearse(policy, files), policy, Callers.of(exchange));
        } finally {
            turns.release();
        }
    }

    private static PolicyFiles files(RegoValue body, PolicyId policy) {
        if (!(body instanceof RegoObject fields
                && fields.size() == 1
                && fields.get(FILES) instanceof RegoObject texts)) {
            throw Problem.invalid("the body must have only \"files\", an object of file names and their texts");
        }
        boolean isTree = texts.get(PolicyFiles.MANIFEST) != null;
        // A door names its files as it likes.
        Function<String, Optional<String>> layout = PolicyId.isReserved(policy.repository())
                ? Optional::of
                : isTree ? BundleContents::pathInTree : RehearsalResource::pathInFolder;
        Map<String, Content> files = new HashMap<>();
        texts.forEach((name, text) -> {
            if (!(text instanceof RegoString string)) {
                throw Problem.invalid("the file " + name + " must be a string");
            }
            if (files.put(path(((RegoString) name).value(), layout), Content.of(string.bytes())) != null) {
                throw Problem.invalid("the file " + name + " is given twice, in different letter case");
            }
        });
        try {
            return isTree ? BundleContents.ofTree(files).toPolicy() : new PolicyFiles(files);
        } catch (CompileException faults) {
            throw Problem.invalid(faults.getMessage());
        }
    }

    /** A name that a sync would pass over is refused, since its sender expects it to count. */
    private static String path(String name, Function<String, Optional<String>> layout) {
        return layout.apply(name)
                .filter(_ -> name.chars().noneMatch(Character::isISOControl))
                .orElseThrow(() -> Problem.invalid("a policy has no use for a file named " + RegoString.of(name)));
    }

    private static Optional<String> pathInFolder(String name) {
        return name.startsWith(PolicyFiles.LIBRARY)
                ? Optional.of(name).filter(PolicyFiles::isRego)
                : PolicyFiles.knownName(name).filter(_ -> !name.contains("/"));
    }

    record RehearsalView(
            String outcome,
            String revision,
            @Nullable String holdReason,
            List<ErrorView> errors,
            @JsonRawValue @Schema(type = SchemaType.OBJECT) String report) {
        static RehearsalView of(Candidate candidate, PolicyId policy, Caller reader) {
            String revision = candidate.files().revision().hash();
            String report = ReportView.of(JsonWriter.PLAIN.toText(candidate.report()), policy, reader);
            return switch (candidate) {
                case Candidate.Accepted accepted ->
                    new RehearsalView(
                            accepted.holdReason() == null ? "accepted" : "held",
                            revision,
                            accepted.holdReason(),
                            List.of(),
                            report);
                case Candidate.Rejected rejected ->
                    new RehearsalView("rejected", revision, null, ErrorView.of(rejected.diagnostics()), report);
            };
        }
    }
}
