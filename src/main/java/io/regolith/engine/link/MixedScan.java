package io.regolith.engine.link;

import io.regolith.engine.runtime.Operation;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Block;
import io.regolith.engine.wasm.Statement.Loop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A variable key at a place under {@code data} that has packages or rules, such as {@code data.teams[name]}. OPA
 * compiles it as one block for each of their names, then a set of those names, then a scan of the stored data that
 * skips them.
 *
 * @param start the position of the first name's block
 * @param names the position after the last, where the set is made
 * @param end the position after the scan
 */
record MixedScan(int start, int names, int end) {

    /** The one whose scan is the statement before this position. */
    static Optional<MixedScan> endingAt(List<Statement> statements, int end) {
        if (end == 0 || !(Shapes.loopOf(statements.get(end - 1)) instanceof Loop loop)) {
            return Optional.empty();
        }
        int added = 0;
        for (int position = end - 2;
                position >= 0 && statements.get(position).body().isEmpty();
                position--) {
            Statement statement = statements.get(position);
            if (statement instanceof Assign(int set, Call make) && make.is(Operation.NEW_SET.name())) {
                boolean found = added <= position && skipsMembers(loop, new Local(set));
                return found ? Optional.of(new MixedScan(position - added, position, end)) : Optional.empty();
            }
            added += Shapes.performs(statement, Operation.ADD) ? 1 : 0;
        }
        return Optional.empty();
    }

    /** A policy's own {@code not names[key]} goes on to test the member, while this only looks it up. */
    private static boolean skipsMembers(Loop loop, Local set) {
        return loop.body().stream()
                .anyMatch(step -> step instanceof Block(List<Statement> negated)
                        && negated.size() == 3
                        && Shapes.callIn(negated.getFirst(), Operation.GET.name()) instanceof Call lookup
                        && lookup.operand(0).equals(set));
    }

    /** Moves the stored keys before the names, which is the interpreter's order and so that of a comprehension. */
    static List<Statement> storedKeysFirst(List<Statement> body) {
        return Statement.rewrite(body, statements -> {
            for (int end = statements.size(); end > 0; end--) {
                if (endingAt(statements, end).orElse(null) instanceof MixedScan scan) {
                    return scan.reordered(statements);
                }
            }
            return statements;
        });
    }

    private List<Statement> reordered(List<Statement> statements) {
        List<Statement> reordered = new ArrayList<>(statements.subList(0, start));
        reordered.add(new Block(statements.subList(names, end)));
        reordered.addAll(statements.subList(start, names));
        reordered.addAll(statements.subList(end, statements.size()));
        return reordered;
    }
}
