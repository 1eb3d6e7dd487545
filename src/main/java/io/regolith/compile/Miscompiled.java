package io.regolith.compile;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the forms that OPA's planner gets wrong and of which its Wasm keeps no trace, so that the linker cannot mend
 * them. Each could leave a deny undefined.
 */
final class Miscompiled {
    private static final String UNEQUAL_LITERALS =
            "OPA's compiler drops a negated comparison of objects of different sizes; write it with !=";
    private static final String SET_UNDER_SCALAR =
            "OPA's compiler leaves an empty set undefined under a key that is not a string; use a string as the key";

    private static final Pattern SCALAR = Pattern.compile("true|false|null|\\d[\\w.]*");

    private final List<Token> tokens;

    /** For each token that opens a bracket, where it closes, and how many keys an object there has. */
    private final int[] closers;

    private final int[] keyCounts;

    private Miscompiled(List<Token> tokens) {
        this.tokens = tokens;
        this.closers = new int[tokens.size()];
        this.keyCounts = new int[tokens.size()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).opens()) {
                open.push(i);
            } else if (tokens.get(i).closes() && !open.isEmpty()) {
                closers[open.pop()] = i;
            } else if (is(i, ":") && !is(i + 1, "=") && !open.isEmpty()) {
                keyCounts[open.getFirst()]++;
            }
        }
    }

    /** The first of them in a module. */
    static Optional<Diagnostic> find(String module, RegoSource source) {
        var forms = new Miscompiled(source.tokens());
        for (int i = 0; i < source.tokens().size(); i++) {
            String problem = forms.negatesUnequalLiterals(i)
                    ? UNEQUAL_LITERALS
                    : forms.isSetUnderScalar(i) ? SET_UNDER_SCALAR : null;
            if (problem != null) {
                return Optional.of(new Diagnostic(Diagnostic.COMPILE_ERROR, problem, module, source.rowOf(i), 0));
            }
        }
        return Optional.empty();
    }

    /** As in <code>not {k: 1} == {}</code>. */
    private boolean negatesUnequalLiterals(int start) {
        if (!is(start, "not") || !is(start + 1, "{") || !is(closers[start + 1] + 1, "=")) {
            return false;
        }
        int afterOperator = closers[start + 1] + 2;
        int right = is(afterOperator, "=") ? afterOperator + 1 : afterOperator;
        return is(right, "{") && keyCounts[start + 1] != keyCounts[right];
    }

    /** As in {@code p[1] contains x}. */
    private boolean isSetUnderScalar(int start) {
        return is(start, "[")
                && is(start + 2, "]")
                && is(start + 3, "contains")
                && !tokens.get(start + 3).startsLine()
                && SCALAR.matcher(tokens.get(start + 1).text()).matches();
    }

    private boolean is(int index, String text) {
        return index < tokens.size() && tokens.get(index).is(text);
    }
}
