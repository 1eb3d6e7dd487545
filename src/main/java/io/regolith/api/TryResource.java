package io.regolith.api;

import com.fasterxml.jackson.databind.util.RawValue;
import io.regolith.access.Role;
import io.regolith.compile.AdHocQuery;
import io.regolith.compile.CompileException;
import io.regolith.decision.Trials;
import io.regolith.engine.Outcome;
import io.regolith.http.Callers;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Compiles and evaluates modules without storing them. */
@Path("/api/v1/try")
@Tag(name = "Policies")
public final class TryResource {
    private final JsonBodies json;
    private final Trials trials;

    TryResource(JsonBodies json, Trials trials) {
        this.json = json;
        this.trials = trials;
    }

    @POST
    @Operation(summary = "Compile and evaluate modules without storing them")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "TryRequest")))
    @APIResponse(responseCode = "200", description = "An object with `result`, or without it if the path is undefined")
    @APIResponse(responseCode = "422", description = "The modules do not compile, or the evaluation fails")
    public Response evaluate(@Context RoutingContext exchange, byte[] body) {
        TryRequest request = TryRequest.of(json.parse(body));
        if (request.io() == Trials.Io.ALLOWED) {
            // It would reach the network, the storage and the signer, as no repository's policy.
            Callers.requireEverywhere(exchange, Role.ADMIN);
        }
        Trials.Result trial = run(request);
        RegoObject explanation =
                request.explain() ? ExplanationView.of(trial.explanation(), trial.facts(), request.modules()) : null;
        RegoObject.Builder answer = RegoObject.builder();
        switch (trial.explanation().outcome()) {
            case Outcome.Defined(RegoValue value)
            when request.adHocQuery() != null -> putSolutions(AdHocQuery.solutions(value), answer);
            case Outcome.Defined(RegoValue value) -> answer.put("result", value);
            case Outcome.Undefined() -> {}
            case Outcome.Failed failed -> throw problem(failed, trial.printed(), explanation);
        }
        if (explanation != null) {
            answer.put("explanation", explanation);
        }
        if (request.timing()) {
            answer.put("compileNanos", trial.compiling().toNanos())
                    .put("durationNanos", trial.evaluating().toNanos());
        }
        if (!trial.printed().isEmpty()) {
            answer.put("printed", RegoArray.ofStrings(trial.printed()));
        }
        return Reply.json(200, JsonWriter.PLAIN, answer.build()).toResponse();
    }

    private static void putSolutions(List<AdHocQuery.Solution> solutions, RegoObject.Builder answer) {
        if (solutions.isEmpty()) {
            return;
        }
        answer.put(
                "result",
                RegoArray.copyOf(
                        solutions.stream().map(AdHocQuery.Solution::bindings).toList()));
        if (solutions.getFirst().value() != null) {
            answer.put(
                    "values",
                    RegoArray.copyOf(solutions.stream()
                            .map(solution -> Objects.requireNonNull(solution.value()))
                            .toList()));
        }
    }

    private Trials.Result run(TryRequest request) {
        try {
            return request.adHocQuery() instanceof String query
                    ? trials.solve(
                            trials.parse(query), request.modules(), request.data(), request.query(), request.io())
                    : trials.run(request.modules(), request.data(), request.query(), request.io());
        } catch (CompileException faults) {
            throw new Problem(422, "compile_error", faults.getMessage())
                    .with("errors", ErrorView.of(faults.diagnostics()));
        }
    }

    private static Problem problem(Outcome.Failed failed, List<String> printed, @Nullable RegoObject explanation) {
        var problem = new Problem(422, failed.code().code(), failed.message());
        if (failed.location() != null) {
            problem.with("location", ErrorView.Place.of(failed.location()));
        }
        if (explanation != null) {
            problem.with("explanation", new RawValue(JsonWriter.PLAIN.toText(explanation)));
        }
        return printed.isEmpty() ? problem : problem.with("printed", printed);
    }
}
