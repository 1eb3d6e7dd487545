package io.regolith.compile;

import io.regolith.builtin.Limits;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the errors that {@code opa} prints. */
final class OpaErrors {
    private static final Pattern PLACED = Pattern.compile("(v[01]/\\S+\\.rego):(\\d+): (?:(rego_\\w+): )?(.*)");

    private OpaErrors() {}

    /** The errors of {@code opa check --format json} that have a place. */
    static List<Diagnostic> fromJson(String json) {
        try {
            if (new JsonReader(Limits.MAX_DEPTH).read(json) instanceof RegoObject report
                    && report.get("errors") instanceof RegoArray errors) {
                return errors.values().stream()
                        .flatMap(error -> placed((RegoObject) error).stream())
                        .toList();
            }
            return List.of();
        } catch (JsonException noReport) {
            return List.of();
        }
    }

    /** The errors of a run that failed, wherever and however it printed them. */
    static List<Diagnostic> in(Opa.Result failed) {
        return Stream.of(failed.output(), failed.errors())
                .map(OpaErrors::fromJson)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseGet(() -> List.of(fromText(inOneLine(failed.errors() + failed.output()))));
    }

    /** A bad argument is followed by the command's whole help. */
    private static String inOneLine(String report) {
        return report.split("\\nUsage:", 2)[0].strip().replaceAll("\\s+", " ");
    }

    private static Optional<Diagnostic> placed(RegoObject error) {
        if (!(error.get("location") instanceof RegoObject place)) {
            return Optional.empty();
        }
        var location = new Location(text(place, "file"), number(place, "row"), number(place, "col"));
        return Optional.of(new Diagnostic(text(error, "code"), text(error, "message"), location));
    }

    /** The first error of {@code opa build}, which has no structured form and no columns. */
    static Diagnostic fromText(String output) {
        Matcher placed = PLACED.matcher(output);
        if (!placed.find()) {
            String cause = output.lines().findFirst().orElse("opa failed without a message");
            return new Diagnostic(Diagnostic.COMPILE_ERROR, ModuleFiles.restoreNames(cause), Location.UNKNOWN);
        }
        return new Diagnostic(
                Objects.requireNonNullElse(placed.group(3), Diagnostic.COMPILE_ERROR),
                ModuleFiles.restoreNames(placed.group(4)),
                new Location(ModuleFiles.restoreNames(placed.group(1)), Integer.parseInt(placed.group(2)), 0));
    }

    private static String text(RegoObject object, String key) {
        return object.get(key) instanceof RegoString text ? ModuleFiles.restoreNames(text.value()) : "";
    }

    private static int number(RegoObject object, String key) {
        return object.get(key) instanceof RegoNumber number ? (int) number.longValue() : 0;
    }
}
