package io.regolith.decision.replay;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Fact;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.ServedPolicy;
import io.regolith.compile.RegoSource;
import io.regolith.decision.Parts;
import io.regolith.decision.Procedure;
import io.regolith.decision.Procedures;
import io.regolith.decision.Query;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.decision.log.Pointer;
import io.regolith.decision.replay.Replayed.Obstacle;
import io.regolith.engine.Outcome;
import java.util.List;
import java.util.stream.IntStream;

/** One revision with its data, which answers recorded decisions again. Immutable. */
final class Contender {
    private final PolicyFiles files;
    private final ServedPolicy.Body body;
    private final Procedures procedures;
    private final Limits limits;

    /** Pointers to all that the revision can read of an input. It gives the same answer whatever the rest was. */
    private final List<String> inputsRead;

    Contender(PolicyFiles files, ServedPolicy.Body body, Procedures procedures, Limits limits) {
        this.files = files;
        this.procedures = procedures;
        this.body = body;
        this.limits = limits;
        this.inputsRead = files.modules().values().stream()
                .flatMap(module -> new RegoSource(module.rego()).inputReferences().stream())
                .map(path -> "/input" + new Pointer(path))
                .distinct()
                .toList();
    }

    Replayed replay(DecisionRecord record) {
        if (!(body instanceof Executable executable)) {
            return Obstacle.UNAVAILABLE;
        }
        Procedure procedure = procedures.of(record.requester(), record.policy());
        // A procedure reads the input itself, and gives the modules other ones.
        if (record.isMasked("/input")
                && (procedure != null || inputsRead.stream().anyMatch(record::isMasked))) {
            return Obstacle.MASKED;
        }
        List<Fact> facts = intactFacts(record);
        Evaluation evaluation = Evaluation.builder(limits)
                .strict(record.strict())
                .replaying(facts)
                .build();
        Outcome outcome = procedure == null
                ? executable.program().evaluate(record.path(), record.input(), executable.data(), evaluation)
                : new Parts(executable, evaluation).run(procedure, Query.of(record), files);
        if (failedWith(ErrorCode.UNRECORDED, outcome)) {
            return facts.size() < record.facts().size() ? Obstacle.MASKED : Obstacle.UNRECORDED;
        }
        return new Replayed.Evaluated(outcome);
    }

    static boolean failedWith(ErrorCode code, Outcome outcome) {
        return outcome instanceof Outcome.Failed failed && failed.code() == code;
    }

    private static List<Fact> intactFacts(DecisionRecord record) {
        if (record.masked().isEmpty()) {
            return record.facts();
        }
        return IntStream.range(0, record.facts().size())
                .filter(index -> !record.isMasked("/facts/" + index))
                .mapToObj(record.facts()::get)
                .toList();
    }
}
