package io.regolith.server;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;

/**
 * Completes the OpenAPI document during the build: adds the errors that any route can answer with, and gives each error
 * without content the shape of its door. That shape is the shared response whose {@code x-errors-of}, a regular
 * expression, matches the longest start of the path.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class CommonAnswers implements OASFilter {
    private static final String ERRORS_OF = "x-errors-of";

    private static final Map<String, String> OF_EVERY_ROUTE = Map.of(
            "400", "The request is malformed",
            "401", "No good credential",
            "403", "The caller may not do this",
            "405", "The path has no such method",
            "406", "Accept names no type of the route's, where the route heeds it",
            "408", "The body came too slowly",
            "413", "The body is too large",
            "429", "Too much such work is waiting",
            "500", "An internal error",
            "503", "The replica or its database is unavailable");

    /** The shared response of this name is how errors look at these paths. */
    private record Shape(String name, Pattern paths) {
        int matchedLength(String path) {
            Matcher matcher = paths.matcher(path);
            return matcher.lookingAt() ? matcher.end() : -1;
        }

        APIResponse meaning(String description) {
            return OASFactory.createAPIResponse().ref(name).description(description);
        }
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        List<Shape> shapes = new ArrayList<>();
        document.getComponents().getResponses().forEach((name, shared) -> {
            if (shared.getExtension(ERRORS_OF) instanceof String paths) {
                shapes.add(new Shape(name, Pattern.compile(paths)));
                shared.removeExtension(ERRORS_OF);
            }
        });
        document.getPaths().getPathItems().forEach((path, item) -> {
            Shape shape = shapes.stream()
                    .max(Comparator.comparingInt(candidate -> candidate.matchedLength(path)))
                    .orElseThrow();
            item.getOperations().values().forEach(operation -> complete(operation, path, shape));
        });
    }

    private static void complete(Operation operation, String path, Shape shape) {
        Map<String, APIResponse> answers = new TreeMap<>();
        OF_EVERY_ROUTE.forEach((status, description) -> answers.put(status, shape.meaning(description)));
        if (path.contains("{")) {
            answers.put("404", shape.meaning("The path names nothing that exists"));
        }
        operation.getResponses().getAPIResponses().forEach((status, own) -> {
            boolean shapeless = isError(status) && own.getRef() == null && own.getContent() == null;
            answers.put(status, shapeless ? shape.meaning(describe(status, own)) : own);
        });
        operation.getResponses().setAPIResponses(answers);
    }

    /** A route's own cause for a common status comes on top of the common one. */
    private static String describe(String status, APIResponse own) {
        String common = OF_EVERY_ROUTE.get(status);
        return common == null ? own.getDescription() : own.getDescription() + ". Or: " + common;
    }

    private static boolean isError(String status) {
        return status.startsWith("4") || status.startsWith("5") || status.equals("default");
    }
}
