package io.regolith.builtin.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Dfa} by the subset construction, and gives up as soon as that turns out to be costly. */
final class DfaBuilder {
    private static final int MAX_PATTERN_SIZE = 2000;

    /** Counted in visits to a step, which add up to a few milliseconds. */
    private static final int MAX_WORK = 200_000;

    private static final int ACCEPT = 0;

    /** The nondeterministic automaton. A state of the deterministic one is a set of indexes into it. */
    private final List<Step> steps = new ArrayList<>(List.of(new Fork(List.of())));

    private final Set<CharSet> classes = new LinkedHashSet<>();
    private final List<BitSet> states = new ArrayList<>();
    private final Map<BitSet, Integer> stateNumbers = new HashMap<>();
    private final int entry;
    private boolean looksAtNeighbours;
    private long work;

    private DfaBuilder(Node root) {
        this.entry = add(root, ACCEPT);
    }

    /** Null if the pattern is too large, or has an anchor that depends on the characters around it. */
    static @Nullable Dfa build(Node root) {
        return root.size() > MAX_PATTERN_SIZE ? null : new DfaBuilder(root).determinize();
    }

    /** Adds the steps that match the node and then go on to {@code next}, and returns the first. */
    private int add(Node node, int next) {
        return switch (node) {
            case Node.Chars(CharSet set) -> {
                classes.add(set);
                work += set.rangeCount();
                yield append(new Consume(set, next));
            }
            case Node.Anchor anchor -> {
                looksAtNeighbours |= anchor != Node.Anchor.TEXT_START && anchor != Node.Anchor.TEXT_END;
                yield append(new Check(anchor, next));
            }
            case Node.Group(Node body) -> add(body, next);
            case Node.Sequence sequence -> addInTurn(sequence.parts(), next);
            case Node.Choice choice -> {
                List<Integer> targets = new ArrayList<>();
                for (Node option : choice.options()) {
                    targets.add(add(option, next));
                }
                yield append(new Fork(targets));
            }
            case Node.Repeat repeat -> addRepeat(repeat, next);
        };
    }

    private int addInTurn(List<Node> parts, int next) {
        int first = next;
        for (Node part : parts.reversed()) {
            first = add(part, first);
        }
        return first;
    }

    private int addRepeat(Node.Repeat repeat, int next) {
        if (repeat.max() == Node.Repeat.UNBOUNDED) {
            int loop = append(new Fork(List.of()));
            int body = add(repeat.body(), loop);
            steps.set(loop, new Fork(List.of(body, next)));
            return repeat.min() == 0 ? loop : addInTurn(Collections.nCopies(repeat.min() - 1, repeat.body()), body);
        }
        int optional = next;
        for (int copy = repeat.min(); copy < repeat.max(); copy++) {
            optional = append(new Fork(List.of(add(repeat.body(), optional), next)));
        }
        return addInTurn(Collections.nCopies(repeat.min(), repeat.body()), optional);
    }

    private int append(Step step) {
        steps.add(step);
        return steps.size() - 1;
    }

    private @Nullable Dfa determinize() {
        work += (long) classes.size()
                * classes.stream().mapToInt(CharSet::rangeCount).sum();
        if (looksAtNeighbours || work > MAX_WORK) {
            return null;
        }
        var alphabet = new Alphabet(List.copyOf(classes));
        IntStream.Builder table = IntStream.builder();
        // The start has no entry in stateNumbers: only there does the end of the subject also count as its start.
        states.add(reachable(List.of(entry), true, false));
        for (int number = 0; number < states.size(); number++) {
            BitSet state = states.get(number);
            for (int letter = 0; letter < alphabet.size(); letter++) {
                table.add(state.get(ACCEPT) ? Dfa.MATCHED : cell(after(state, alphabet.example(letter)), alphabet));
                if (work > MAX_WORK) {
                    return null;
                }
            }
            boolean accepts = reachable(state.stream().boxed().toList(), number == 0, true)
                    .get(ACCEPT);
            table.add(accepts ? Dfa.MATCHED : Dfa.FAILED);
        }
        return new Dfa(alphabet, table.build().toArray());
    }

    private int cell(BitSet state, Alphabet alphabet) {
        if (state.isEmpty() || state.get(ACCEPT)) {
            return state.isEmpty() ? Dfa.FAILED : Dfa.MATCHED;
        }
        int number = stateNumbers.computeIfAbsent(state, _ -> states.size());
        if (number == states.size()) {
            states.add(state);
        }
        return number * (alphabet.size() + 1);
    }

    /** A match may also begin after this character, so the entry is always among the targets. */
    private BitSet after(BitSet state, int codePoint) {
        List<Integer> targets = new ArrayList<>();
        targets.add(entry);
        for (int index = state.nextSetBit(0); index >= 0; index = state.nextSetBit(index + 1)) {
            work++;
            if (steps.get(index) instanceof Consume(CharSet set, int next) && set.contains(codePoint)) {
                targets.add(next);
            }
        }
        return reachable(targets, false, false);
    }

    /** The steps that these lead to without reading, and that then accept or wait for a character or the end. */
    private BitSet reachable(List<Integer> from, boolean atStart, boolean atEnd) {
        var seen = new BitSet();
        var waiting = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(from);
        while (!pending.isEmpty()) {
            work++;
            int index = pending.pop();
            if (seen.get(index)) {
                continue;
            }
            seen.set(index);
            switch (steps.get(index)) {
                case Fork(List<Integer> targets) when index != ACCEPT -> pending.addAll(targets);
                case Check(Node.Anchor anchor, int next)
                when anchor == Node.Anchor.TEXT_START ? atStart : atEnd -> pending.push(next);
                case Check check when check.anchor() == Node.Anchor.TEXT_START -> {}
                default -> waiting.set(index);
            }
        }
        return waiting;
    }

    private sealed interface Step {}

    private record Consume(CharSet set, int next) implements Step {}

    private record Check(Node.Anchor anchor, int next) implements Step {}

    private record Fork(List<Integer> targets) implements Step {}
}
