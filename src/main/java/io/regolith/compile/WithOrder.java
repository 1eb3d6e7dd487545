package io.regolith.compile;

import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Mends a fault of OPA's planner. It pairs the n-th document that a {@code with} replaces with the root of the n-th
 * clause, counting clauses that replace functions too. So {@code with f as g with input as x} would overwrite
 * {@code data}. The pairing is right when the clauses come in the order of {@link Root}, and moving clauses with
 * different roots past each other changes nothing else.
 */
final class WithOrder {
    /** A policy's own functions live under {@code data}. */
    private enum Root {
        INPUT,
        DATA,
        BUILTIN
    }

    private static final Set<String> AFTER_VALUE = Set.of("with", ";", ",", "else", "and", "or");

    private final String text;
    private final List<Token> tokens;
    private final Registry registry;
    private final Map<String, List<String>> imports;
    private final List<String> packagePath;
    private final Set<List<String>> rules;

    private WithOrder(RegoSource source, Set<List<String>> rules, Registry registry) {
        this.text = source.text();
        this.tokens = Lexer.tokensWithTemplatesOpened(text);
        this.registry = registry;
        this.imports = source.imports();
        this.packagePath =
                source.declaredPackage().map(RegoSource.Declaration::path).orElse(List.of());
        this.rules = rules;
    }

    /**
     * The source with its clauses in a safe order. The text around them keeps its rows.
     *
     * @param rules the paths of the rules of all modules, since a rule hides a built-in of the same name
     */
    static String mend(RegoSource source, Set<List<String>> rules, Registry registry) {
        var out = new StringBuilder();
        var order = new WithOrder(source, rules, registry);
        order.copy(0, order.tokens.size(), 0, order.text.length(), 0, out);
        return out.toString();
    }

    /** The tokens from {@code first} up to {@code end}. */
    private record Clause(int first, int end, Root root) {}

    private void copy(int firstToken, int endToken, int from, int to, int nesting, StringBuilder out) {
        int copied = from;
        int index = firstToken;
        while (index < endToken) {
            List<Clause> written = nesting < Limits.DEFAULT.depth() ? clausesAt(index, endToken) : List.of();
            List<Clause> sorted =
                    written.stream().sorted(Comparator.comparing(Clause::root)).toList();
            for (int i = 0; i < written.size(); i++) {
                Clause moved = sorted.get(i);
                out.append(text, copied, start(written.get(i)));
                copy(moved.first() + 1, moved.end(), start(moved), end(moved), nesting + 1, out);
                copied = end(written.get(i));
            }
            index = written.isEmpty() ? index + 1 : written.getLast().end();
        }
        out.append(text, copied, to);
    }

    private List<Clause> clausesAt(int index, int endToken) {
        List<Clause> clauses = new ArrayList<>();
        for (int first = index;
                first + 1 < endToken && tokens.get(first).is("with");
                first = clauses.getLast().end()) {
            clauses.add(new Clause(first, endOfClause(first, endToken), rootOf(tokens.get(first + 1))));
        }
        return clauses;
    }

    private int endOfClause(int first, int endToken) {
        int depth = 0;
        boolean inValue = false;
        for (int index = first + 1; index < endToken; index++) {
            Token token = tokens.get(index);
            if (depth == 0 && (token.closes() || (inValue && followsValue(token, tokens.get(index - 1))))) {
                return index;
            }
            inValue |= token.is("as");
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
        }
        return endToken;
    }

    private static boolean followsValue(Token token, Token previous) {
        return previous.endsOperand() && (token.startsLine() || AFTER_VALUE.contains(token.text()));
    }

    private Root rootOf(Token target) {
        if (imports.get(target.head()) instanceof List<String> path
                && !path.getFirst().equals("future")) {
            return path.getFirst().equals("input") ? Root.INPUT : Root.DATA;
        }
        if (target.head().equals("input")) {
            return Root.INPUT;
        }
        List<String> asRule = Stream.concat(
                        packagePath.stream(), Stream.of(target.text().split("\\.")))
                .toList();
        return registry.find(target.text()).isPresent() && !rules.contains(asRule) ? Root.BUILTIN : Root.DATA;
    }

    private int start(Clause clause) {
        return tokens.get(clause.first()).start();
    }

    private int end(Clause clause) {
        return tokens.get(clause.end() - 1).end();
    }
}
