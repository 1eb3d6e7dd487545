package io.regolith.compile;

import io.regolith.value.Lookup;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the syntax tree of an {@link AdHocQuery}'s module tells of the query. */
final class QueryBody {
    private static final Set<String> DOCUMENTS = Set.of("input", "data");

    /** Their variables are their own, or are bound outside them. */
    private static final Set<String> CLOSED_TERMS =
            Set.of("arraycomprehension", "setcomprehension", "objectcomprehension", "templatestring");

    private static final Set<String> CALLS_WITHOUT_VALUE = Set.of("eq", "assign", "print");

    private final List<RegoValue> expressions;
    private final SortedSet<String> variables = new TreeSet<>();
    private final Set<String> imported;
    private boolean iterates;

    QueryBody(RegoObject module, Set<String> imported) {
        this.imported = imported;
        RegoValue rule = Lookup.elements(module.get("rules")).getFirst();
        this.expressions = Lookup.elements(rule, "head", "value", "value", "body");
        expressions.stream()
                .filter(expression -> Lookup.at(expression, "negated") == null)
                .forEach(this::visitExpression);
    }

    /** Those that a solution binds, without the wildcards. */
    SortedSet<String> variables() {
        return variables;
    }

    boolean iterates() {
        return iterates;
    }

    /** A call with variables may have its result among its operands, and then has no value. */
    boolean isOneValue() {
        if (expressions.size() != 1 || Lookup.at(expressions.getFirst(), "negated") != null) {
            return false;
        }
        RegoValue terms = Lookup.at(expressions.getFirst(), "terms");
        if (terms instanceof RegoArray call) {
            RegoValue function = Lookup.elements(call.valueAt(0), "value").getFirst();
            return !iterates && !CALLS_WITHOUT_VALUE.contains(Lookup.textOrEmpty(function, "value"));
        }
        return Lookup.at(terms, "type") != null && Lookup.at(terms, "value") != null;
    }

    private void visitExpression(RegoValue expression) {
        RegoValue terms = Lookup.at(expression, "terms");
        if (terms instanceof RegoArray) {
            visitOperands(terms);
        } else if (Lookup.at(terms, "symbols") instanceof RegoArray declared) {
            visit(declared);
        } else if (Lookup.at(terms, "domain") instanceof RegoObject domain) {
            visit(domain);
        } else {
            visit(terms);
        }
    }

    private void visitOperands(@Nullable RegoValue call) {
        Lookup.elements(call).stream().skip(1).forEach(this::visit);
    }

    private void visit(@Nullable RegoValue term) {
        String type = Lookup.textOrEmpty(term, "type");
        if (term instanceof RegoArray terms) {
            terms.values().forEach(this::visit);
        } else if (type.equals("var")) {
            note(Lookup.textOrEmpty(term, "value"));
        } else if (type.equals("call")) {
            visitOperands(Lookup.at(term, "value"));
        } else if (!CLOSED_TERMS.contains(type) && Lookup.at(term, "value") instanceof RegoArray parts) {
            visit(parts);
        }
    }

    /** The parser renames each {@code _} to {@code $0}, {@code $1} and so on. */
    private void note(String name) {
        if (!DOCUMENTS.contains(name) && !imported.contains(name)) {
            iterates = true;
            if (!name.startsWith("$")) {
                variables.add(name);
            }
        }
    }
}
