package io.regolith.builtin.template;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.format.GoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables that are in scope in one template, with lookup in constant time. A missing value is null. */
final class Variables {
    private final Map<String, Binding> visible = new HashMap<>();
    private final List<String> declared = new ArrayList<>();

    Variables(@Nullable GoValue argument) {
        declare("$", argument);
    }

    void declare(String name, @Nullable GoValue value) {
        visible.put(name, new Binding(value, visible.get(name)));
        declared.add(name);
    }

    void assign(String name, @Nullable GoValue value) {
        visible.put(name, new Binding(value, binding(name).shadowed()));
    }

    boolean has(String name) {
        return visible.containsKey(name);
    }

    @Nullable
    GoValue get(String name) {
        return binding(name).value();
    }

    /** What {@link #leaveScope} goes back to. */
    int enterScope() {
        return declared.size();
    }

    void leaveScope(int scope) {
        while (declared.size() > scope) {
            visible.computeIfPresent(declared.removeLast(), (_, binding) -> binding.shadowed());
        }
    }

    private Binding binding(String name) {
        Binding binding = visible.get(name);
        if (binding == null) {
            throw BuiltinException.failed("the template uses " + name + " before it declares it");
        }
        return binding;
    }

    private record Binding(
            @Nullable GoValue value, @Nullable Binding shadowed) {}
}
