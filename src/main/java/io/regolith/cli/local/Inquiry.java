package io.regolith.cli.local;

import io.regolith.builtin.Evaluation;
import io.regolith.catalog.Content;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.AdHocQuery;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.door.xfsc.Results;
import io.regolith.engine.Outcome;
import io.regolith.server.Workbench;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates queries about one policy, together with any further modules. */
record Inquiry(Workbench workbench, Subject subject, Map<String, String> further) {
    /** Such a query needs no module of its own, which spares a run of {@code opa} and lets it be all of data. */
    private static final Pattern PATH = Pattern.compile("data(?:\\.[A-Za-z_]\\w*+)*+");

    /** What the service answers for the policy. */
    Answer decide(@Nullable RegoValue input, Evaluation.Builder evaluation) {
        return evaluate(
                null, subject.answerPath(), input, evaluation.strict(true), document -> only(Results.unwrap(document)));
    }

    /** In the query, the policy's own rules and the given names stand for their references. */
    Answer ask(String query, Map<String, String> names, @Nullable RegoValue input, Evaluation.Builder evaluation) {
        if (PATH.matcher(query.strip()).matches()) {
            return evaluate(
                    null, Stream.of(query.strip().split("\\.", -1)).skip(1).toList(), input, evaluation, Inquiry::only);
        }
        Map<String, String> imports = new HashMap<>(subject.ownRules());
        imports.putAll(names);
        try {
            return evaluate(
                    AdHocQuery.parse(workbench.opa(), query, imports),
                    AdHocQuery.PATH,
                    input,
                    evaluation,
                    AdHocQuery::solutions);
        } catch (CompileException malformed) {
            return Answer.refused(malformed.diagnostics());
        }
    }

    /** Empty if the modules compile. */
    List<Diagnostic> faults() {
        try {
            var _ = link(null);
            return List.of();
        } catch (CompileException faults) {
            return placed(faults.diagnostics());
        }
    }

    private Answer evaluate(
            @Nullable AdHocQuery query,
            List<String> path,
            @Nullable RegoValue input,
            Evaluation.Builder prepared,
            Function<RegoValue, List<AdHocQuery.Solution>> reader) {
        Executable executable;
        try {
            executable = link(query);
        } catch (CompileException faults) {
            return Answer.refused(placed((query == null ? faults : query.explain(faults)).diagnostics()));
        }
        Evaluation evaluation = prepared.build(); // Its deadline starts here.
        return switch (executable.program().evaluate(path, input, executable.data(), evaluation)) {
            case Outcome.Defined(RegoValue value) -> new Answer(reader.apply(value), List.of(), evaluation.printed());
            case Outcome.Undefined() -> new Answer(List.of(), List.of(), evaluation.printed());
            case Outcome.Failed failed ->
                new Answer(List.of(), placed(List.of(describe(failed))), evaluation.printed());
        };
    }

    private Executable link(@Nullable AdHocQuery query) throws CompileException {
        Map<String, String> modules = new HashMap<>(further);
        for (Map.Entry<String, Content> module : subject.files().modules().entrySet()) {
            module.getValue().requireDecodable(module.getKey());
            modules.put(module.getKey(), module.getValue().rego());
        }
        Toolchain toolchain = workbench.toolchain();
        return toolchain.link(
                toolchain.compile(query == null ? modules : query.joining(modules)),
                toolchain.data(subject.files()),
                PolicyFiles.DATA);
    }

    /** A place in the query's own module would mean nothing to the user. */
    private Diagnostic describe(Outcome.Failed failed) {
        Location place = failed.location() instanceof Location known
                        && subject.files().find(known.file()).isPresent()
                ? known
                : Location.UNKNOWN;
        return new Diagnostic(failed.code().code(), failed.message(), place);
    }

    private List<Diagnostic> placed(List<Diagnostic> faults) {
        return faults.stream()
                .map(fault -> new Diagnostic(
                        fault.code(), fault.message(), subject.placer().apply(fault.location())))
                .toList();
    }

    private static List<AdHocQuery.Solution> only(RegoValue value) {
        return List.of(new AdHocQuery.Solution(RegoObject.EMPTY, value));
    }
}
