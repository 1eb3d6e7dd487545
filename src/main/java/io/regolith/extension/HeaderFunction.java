package io.regolith.extension;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.regex.Pattern;

/** {@code external.http.header}: a header of the request being decided. */
final class HeaderFunction {
    /** A header's name as Go writes it: no small letter begins a word, and no capital stands inside one. */
    private static final Pattern NOT_CANONICAL = Pattern.compile("(?:^|-)[a-z]|[^-][A-Z]");

    private HeaderFunction() {}

    static List<Builtin> all() {
        return List.of(Builtin.of("external.http.header", 1, HeaderFunction::header)
                .withEffect(Effect.OBSERVES)
                .declaredAs(Builtin.Type.STRING, Builtin.Type.STRING));
    }

    /** As in XFSC, {@code X-Api-Key} finds the header however the caller spelled it, and {@code x-api-key} never does. */
    private static RegoValue header(Call call) {
        String name = call.string(1);
        return NOT_CANONICAL.matcher(name).find()
                ? RegoString.EMPTY
                : RegoString.of(call.evaluation().header(name));
    }
}
