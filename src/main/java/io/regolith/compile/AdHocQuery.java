package io.regolith.compile;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A query such as {@code data.users[name].admin}, made into a module so that the engine can run it like any other rule.
 * Compile {@link #joining} with the modules that it asks about, and evaluate {@link #PATH}.
 */
public final class AdHocQuery {
    /** What diagnostics call the query. */
    public static final String FILE = "query";

    public static final int MAX_LENGTH = 64 << 10;

    private static final String PACKAGE = "__regolith_query__";
    private static final String RULE = "__solutions__";
    private static final String VALUE = "__value__";
    private static final String READS_ITSELF = "query_reads_all_data";

    /** Where the solutions are, below {@code data}. */
    public static final List<String> PATH = List.of(PACKAGE, RULE);

    private static final String MODULE = PACKAGE + ".rego";

    /** The query has its rows to itself, so its columns stay as they are. */
    private static final String TEMPLATE = "package %s\nimport rego.v1%s\n%s := [%s | %s\n%s\n%s]\n";

    private static final int ROWS_BEFORE = 3;

    private final String text;
    private final String module;

    private AdHocQuery(String text, String module) {
        this.text = text;
        this.module = module;
    }

    /**
     * One way to satisfy a query.
     *
     * @param bindings the value of each named variable
     * @param value of a query that is one term, or one call without variables; otherwise null
     */
    public record Solution(RegoObject bindings, @Nullable RegoValue value) {}

    /** Has {@code opa} parse the query, which is always Rego v1. Throws if it is malformed. */
    public static AdHocQuery parse(Opa opa, String text) throws CompileException {
        return parse(opa, text, Map.of());
    }

    /** As {@link #parse(Opa, String)}, for a query in which names stand for references such as {@code data.a.b}. */
    public static AdHocQuery parse(Opa opa, String text, Map<String, String> imports) throws CompileException {
        requireSelfContained(text);
        RegoObject tree;
        try {
            tree = SyntaxTrees.parse(opa, MODULE, wrap(imports, "true", "", text, ""));
        } catch (CompileException malformed) {
            throw placeInQuery(malformed, text);
        }
        var body = new QueryBody(tree, imports.keySet());
        String bindings = body.variables().stream()
                .map(name -> "\"" + name + "\": " + name)
                .collect(Collectors.joining(", ", "{", "}"));
        if (!body.isOneValue()) {
            return new AdHocQuery(text, wrap(imports, "[" + bindings + "]", "", text, ""));
        }
        // As in OPA, false is an answer of its own unless the query iterates.
        String filter = body.iterates() ? VALUE + " != false" : "";
        return new AdHocQuery(text, wrap(imports, "[" + bindings + ", " + VALUE + "]", VALUE + " =", text, filter));
    }

    public String text() {
        return text;
    }

    /** Whether the query itself names this function. */
    public boolean mentions(String function) {
        return Lexer.tokensWithTemplatesOpened(text).stream().anyMatch(token -> token.is(function));
    }

    /** The modules and the query's own. */
    public Map<String, String> joining(Map<String, String> modules) {
        Map<String, String> all = new HashMap<>(modules);
        all.put(MODULE, module);
        return all;
    }

    /** Makes the faults of {@link #joining} speak of the query rather than of its module. */
    public CompileException explain(CompileException faults) {
        return placeInQuery(faults, text);
    }

    /** Reads the value at {@link #PATH}. */
    public static List<Solution> solutions(RegoValue result) {
        return ((RegoArray) result)
                .values().stream()
                        .map(RegoArray.class::cast)
                        .map(parts ->
                                new Solution((RegoObject) parts.valueAt(0), parts.size() > 1 ? parts.valueAt(1) : null))
                        .toList();
    }

    /** Whether the faults come of a query that reads all of {@code data}, and so its own module. */
    public static boolean readsItself(CompileException faults) {
        return faults.diagnostics().stream().anyMatch(fault -> fault.code().equals(READS_ITSELF));
    }

    private static String wrap(Map<String, String> imports, String head, String before, String text, String after) {
        String importsInOneRow = imports.entrySet().stream()
                .map(name -> " import " + name.getValue() + " as " + name.getKey())
                .collect(Collectors.joining());
        return TEMPLATE.formatted(PACKAGE, importsInOneRow, RULE, head, before, text, after);
    }

    /** A bracket too many would end the query's rule, and let the rest of the text define others. */
    private static void requireSelfContained(String text) throws CompileException {
        if (text.length() > MAX_LENGTH) {
            throw malformed("the query is longer than " + MAX_LENGTH + " characters");
        }
        List<Token> tokens = Lexer.tokens(text);
        if (tokens.isEmpty()) {
            throw malformed("the query is empty");
        }
        int depth = 0;
        for (Token token : tokens) {
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
            if (depth < 0) {
                throw malformed("unexpected " + token.text() + " token");
            }
        }
    }

    private static CompileException malformed(String message) {
        return new CompileException(new Diagnostic(Diagnostic.PARSE_ERROR, message, FILE, 1, 1));
    }

    private static CompileException placeInQuery(CompileException faults, String text) {
        int rows = (int) Math.max(1, text.lines().count());
        return new CompileException(faults.diagnostics().stream()
                .filter(fault ->
                        !fault.message().contains(VALUE) || faults.diagnostics().size() == 1)
                .map(fault -> fault.location().file().equals(MODULE) ? placeInQuery(fault, rows) : fault)
                .toList());
    }

    private static Diagnostic placeInQuery(Diagnostic fault, int rows) {
        if (fault.code().equals("rego_recursion_error")) {
            return new Diagnostic(
                    READS_ITSELF, "a query cannot read all of data; name the package or key below it", FILE, 1, 1);
        }
        int row = fault.location().row() - ROWS_BEFORE;
        return row < 1 || row > rows
                ? new Diagnostic(fault.code(), fault.message(), FILE, Math.clamp(row, 1, rows), 1)
                : new Diagnostic(
                        fault.code(),
                        fault.message(),
                        FILE,
                        row,
                        fault.location().column());
    }
}
