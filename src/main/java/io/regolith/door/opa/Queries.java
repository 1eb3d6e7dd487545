package io.regolith.door.opa;

import io.regolith.compile.AdHocQuery;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.compile.OpaInterpreter;
import io.regolith.decision.Query;
import io.regolith.decision.Trials;
import io.regolith.engine.Outcome;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code /v1/query} and {@code /v1/compile}. Both block, and count as tries rather than as decisions. */
@Singleton
final class Queries {
    static final String COMPILING = "error(s) occurred while compiling query";

    private static final String PARSING = "error(s) occurred while parsing query";
    private static final List<String> NETWORK_FUNCTIONS = List.of("http.send", "net.lookup_ip_addr");

    /** On the command line, an empty list of unknowns would mean the default. */
    private static final String NO_UNKNOWNS = "--unknowns=data.__regolith_nothing__";

    private static final int MAX_REFERENCES_LENGTH = 64 << 10;

    private final Store store;
    private final Trials trials;
    private final Interpreter interpreter;
    private final Traces traces;

    Queries(Store store, Trials trials, Interpreter interpreter, Traces traces) {
        this.store = store;
        this.trials = trials;
        this.interpreter = interpreter;
        this.traces = traces;
    }

    Reply query(Call call, @Nullable RegoValue posted) {
        RegoObject fields = Documents.fields(posted);
        String text = call.is(HttpMethod.POST) ? queryIn(fields) : call.parameter("q");
        if (text == null) {
            throw Errors.invalid("missing parameter 'q'");
        }
        RegoValue input = Documents.input(fields);
        Traces.Tracer tracer = traces.prepare(call);
        RegoObject.Builder answer = RegoObject.builder();
        try {
            List<RegoObject> solutions = solve(parse(text), store.contents(Store.POLICY), input);
            if (!solutions.isEmpty()) {
                answer.put("result", RegoArray.copyOf(solutions));
            }
        } catch (CompileException faults) {
            throw problem(faults, COMPILING);
        }
        return call.ok(tracer == null ? answer : answer.put("explanation", tracer.trace(text, input)));
    }

    Reply compile(Call call, @Nullable RegoValue posted) {
        if (!call.tail().isEmpty()) {
            throw Errors.unsupported(
                    "data filters are not supported; POST /v1/compile gives the partial result as a syntax tree");
        }
        if (Traces.mode(call) != null) {
            throw Errors.unsupported("explain is not supported for partial evaluation");
        }
        RegoObject fields = Documents.fields(posted);
        String query = queryIn(fields);
        if (query.isBlank()) {
            throw Errors.invalid("missing required 'query' value");
        }
        RegoObject printed = interpreter
                .run(
                        store.contents(Store.POLICY),
                        query,
                        Documents.input(fields),
                        partialFlags(fields),
                        Errors.COMPILING_MODULES)
                .json();
        RegoObject.Builder result = RegoObject.builder();
        if (printed.get("partial") instanceof RegoObject partial) {
            partial.forEach((name, value) ->
                    result.put(name.equals(RegoString.of("modules")) ? RegoString.of("support") : name, value));
        }
        return call.ok(RegoObject.builder().put("result", result.build()));
    }

    static Problem problem(CompileException faults, String compiling) {
        List<Diagnostic> diagnostics =
                faults.diagnostics().stream().map(Queries::withoutFileOfQuery).toList();
        String code = diagnostics.getFirst().code();
        return code.startsWith("eval_")
                ? Errors.evaluating(diagnostics)
                : Errors.refusing(
                        Errors.INVALID_PARAMETER,
                        code.equals(Diagnostic.PARSE_ERROR) ? PARSING : compiling,
                        diagnostics);
    }

    private static Diagnostic withoutFileOfQuery(Diagnostic fault) {
        Location place = fault.location();
        return place.file().equals(AdHocQuery.FILE)
                ? new Diagnostic(fault.code(), fault.message(), "", place.row(), place.column())
                : fault;
    }

    private AdHocQuery parse(String text) throws CompileException {
        AdHocQuery query = trials.parse(text);
        for (String function : NETWORK_FUNCTIONS) {
            if (query.mentions(function)) {
                String message = "unsafe built-in function calls in expression: " + function;
                throw new CompileException(new Diagnostic("rego_type_error", message, "", 1, 1));
            }
        }
        return query;
    }

    private List<RegoObject> solve(AdHocQuery adHoc, Store.Contents contents, @Nullable RegoValue input)
            throws CompileException {
        var query = new Query(AdHocQuery.PATH, input, Query.BuiltinErrors.LENIENT);
        try {
            Trials.Result trial = trials.solve(adHoc, contents.modules(), contents.data(), query, Trials.Io.REFUSED);
            return switch (trial.explanation().outcome()) {
                case Outcome.Defined(RegoValue value) ->
                    AdHocQuery.solutions(value).stream()
                            .map(AdHocQuery.Solution::bindings)
                            .toList();
                case Outcome.Undefined() -> List.of();
                case Outcome.Failed failed -> throw Errors.evaluating(List.of(Errors.diagnostic(failed)));
            };
        } catch (CompileException faults) {
            if (AdHocQuery.readsItself(faults)) {
                return interpret(adHoc, contents, input);
            }
            throw faults;
        }
    }

    private List<RegoObject> interpret(AdHocQuery query, Store.Contents contents, @Nullable RegoValue input) {
        Interpreter.requireNoIo("a query of all data", contents);
        RegoObject printed = interpreter
                .run(contents, query.text(), input, List.of("--format=json"), COMPILING)
                .json();
        List<RegoValue> solutions = printed.get("result") instanceof RegoArray found ? found.values() : List.of();
        return solutions.stream()
                .map(solution ->
                        solution.get(RegoString.of("bindings")) instanceof RegoObject bound ? bound : RegoObject.EMPTY)
                .toList();
    }

    private static String queryIn(RegoObject fields) {
        return Documents.field(fields, "query", RegoString.class, "a string") instanceof RegoString text
                ? text.value()
                : "";
    }

    private static List<String> partialFlags(RegoObject fields) {
        RegoObject options = Objects.requireNonNullElse(
                Documents.field(fields, "options", RegoObject.class, "an object"), RegoObject.EMPTY);
        if (RegoBoolean.of(true).equals(options.get("nondeterministicBuiltins"))) {
            throw Errors.unsupported(
                    "nondeterministicBuiltins is not supported, since partial evaluation has no network");
        }
        List<String> flags = new ArrayList<>(List.of(OpaInterpreter.PARTIAL, "--format=json"));
        flags.addAll(flags(fields, "unknowns", "--unknowns="));
        flags.addAll(flags(options, "disableInlining", "--disable-inlining="));
        if (RegoArray.EMPTY.equals(fields.get("unknowns"))) {
            flags.add(NO_UNKNOWNS);
        }
        return flags;
    }

    private static List<String> flags(RegoObject fields, String name, String flag) {
        RegoArray references = Objects.requireNonNullElse(
                Documents.field(fields, name, RegoArray.class, "an array of references"), RegoArray.EMPTY);
        if (references.weight() > MAX_REFERENCES_LENGTH
                || !references.values().stream().allMatch(RegoString.class::isInstance)) {
            throw Errors.invalid("\"" + name + "\" must be an array of references, of at most 64 KiB");
        }
        return references.values().stream()
                .map(reference -> flag + ((RegoString) reference).value())
                .toList();
    }
}
