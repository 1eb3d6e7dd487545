package io.regolith.door.authzen;

import io.regolith.http.Problem;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** After which decision a batch ends. */
enum Semantic {
    EXECUTE_ALL,
    DENY_ON_FIRST_DENY,
    PERMIT_ON_FIRST_PERMIT;

    private static final String OPTION = "evaluations_semantic";

    /** What the options of a batch ask for. */
    static Semantic of(RegoObject request) {
        RegoValue options = Requests.member(request, "options");
        RegoValue asked = options == null ? null : Requests.member(Requests.asObject(options, "options"), OPTION);
        if (asked == null) {
            return EXECUTE_ALL;
        }
        return Stream.of(values())
                .filter(semantic -> asked.equals(RegoString.of(semantic.toString())))
                .findFirst()
                .orElseThrow(() -> Problem.invalid("options." + OPTION + " must be one of " + List.of(values())));
    }

    boolean endsWith(boolean permitted) {
        return this == (permitted ? PERMIT_ON_FIRST_PERMIT : DENY_ON_FIRST_DENY);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
