package io.regolith.door.opa;

import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.decision.Refusal;
import io.regolith.engine.Outcome;
import io.regolith.http.Problem;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;

/** OPA's errors. Clients compare their codes and first messages, so those are OPA's own. */
final class Errors {
    static final String INVALID_PARAMETER = "invalid_parameter";
    static final String INVALID_OPERATION = "invalid_operation";
    static final String COMPILING_MODULES = "error(s) occurred while compiling module(s)";

    private static final String ERRORS = "errors";

    private Errors() {}

    static RegoObject.Builder body(Problem problem) {
        RegoObject.Builder body =
                RegoObject.builder().put("code", code(problem)).put("message", problem.detail());
        return problem.members().get(ERRORS) instanceof RegoValue errors ? body.put(ERRORS, errors) : body;
    }

    /** What OPA has no code for, such as a lock or an overload, keeps Regolith's. */
    private static String code(Problem problem) {
        if (problem.status() == 400 && !problem.code().equals(INVALID_OPERATION)) {
            return INVALID_PARAMETER;
        }
        return problem.status() == 401 || problem.code().equals(Problem.FORBIDDEN) ? "unauthorized" : problem.code();
    }

    static Problem invalid(String message) {
        return new Problem(400, INVALID_PARAMETER, message);
    }

    static Problem notFound(String message) {
        return new Problem(404, "resource_not_found", message);
    }

    static Problem notStored(String what) {
        return notFound("storage_not_found_error: " + what);
    }

    static Problem internal(String message) {
        return new Problem(500, "internal_error", message);
    }

    static Problem unsupported(String message) {
        return new Problem(501, "not_supported", message);
    }

    static Problem refusing(String code, String message, List<Diagnostic> faults) {
        return new Problem(400, code, message).with(ERRORS, list(faults));
    }

    static Problem evaluating(List<Diagnostic> faults) {
        return internal("error(s) occurred while evaluating query").with(ERRORS, list(faults));
    }

    static Diagnostic diagnostic(Outcome.Failed failed) {
        return new Diagnostic(
                failed.code().code(),
                failed.message(),
                Objects.requireNonNullElse(failed.location(), Location.UNKNOWN));
    }

    static Problem of(Refusal refusal) {
        return refusal.reason() == Refusal.Reason.UNKNOWN_POLICY ? notFound(refusal.message()) : Problem.of(refusal);
    }

    private static RegoArray list(List<Diagnostic> faults) {
        return RegoArray.copyOf(faults.stream().map(Errors::entry).toList());
    }

    private static RegoObject entry(Diagnostic fault) {
        RegoObject.Builder entry =
                RegoObject.builder().put("code", fault.code()).put("message", fault.message());
        Location place = fault.location();
        if (place.row() > 0) {
            entry.put("location", place.toJson());
        }
        return entry.build();
    }
}
