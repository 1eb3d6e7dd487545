package io.regolith.builtin.template;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.encoding.JsonText;
import io.regolith.builtin.format.GoValue;
import io.regolith.builtin.text.WrittenSize;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;

/** {@code strings.render_template}. */
public final class Templates {
    private Templates() {}

    public static List<Builtin> all() {
        return List.of(Builtin.of("strings.render_template", 2, Templates::render));
    }

    private static RegoValue render(Call call) {
        String source = call.string(1);
        GoValue variables = GoValue.ofJson(asJson(call.object(2), call.budget()));
        String text = Renderer.render(TemplateParser.parse(source, call.budget()), variables, call.budget());
        // OPA renames it afterwards, and so also where it is part of the template or of a value.
        return RegoString.of(text.replace(Functions.NO_VALUE, "<undefined>"));
    }

    /** OPA reads the variables' Rego source as JSON, which fails on sets, on other keys and on some escapes. */
    private static RegoValue asJson(RegoObject variables, Budget budget) {
        WrittenSize.require(variables, budget);
        try {
            return JsonText.unmarshal(variables.toString(), budget);
        } catch (BuiltinException notJson) {
            throw BuiltinException.failed(
                    "the variables must be plain JSON: no sets, only strings as keys, and no unusual control characters");
        }
    }
}
