package io.regolith.door.opa;

import io.regolith.compile.AdHocQuery;
import io.regolith.compile.CompileException;
import io.regolith.compile.Opa;
import io.regolith.compile.OpaInterpreter;
import io.regolith.decision.Trials;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the pinned {@code opa}, and turns its faults into the server's errors. Blocks. */
@Singleton
final class Interpreter {
    private final Trials trials;

    Interpreter(Trials trials) {
        this.trials = trials;
    }

    /** With no network, such a call would be undefined there, and the rules around it would answer otherwise. */
    static void requireNoIo(String work, Store.Contents contents) {
        if (contents.performsIo()) {
            throw Errors.unsupported(work + " is not supported while a module calls a function that does I/O");
        }
    }

    /** The last argument is the message for a query that does not compile. */
    Opa.Result run(
            Store.Contents contents, String query, @Nullable RegoValue input, List<String> flags, String compiling) {
        if (query.length() > AdHocQuery.MAX_LENGTH
                || Stream.concat(flags.stream(), Stream.of(query)).anyMatch(text -> text.contains("\0"))) {
            throw Errors.invalid("a query may have " + AdHocQuery.MAX_LENGTH + " characters, and no NUL");
        }
        try {
            return trials.interpret(new OpaInterpreter.Task(contents.modules(), contents.data(), query, input, flags));
        } catch (CompileException faults) {
            throw Queries.problem(faults, compiling);
        }
    }
}
