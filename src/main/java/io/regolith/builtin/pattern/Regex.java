package io.regolith.builtin.pattern;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import io.regolith.builtin.Budget;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A regular expression or a glob, ready to match. Safe to share between threads. */
public final class Regex {
    /** Roughly what one instruction takes in the tree, in RE2/J's program and in its idle matcher. */
    private static final int INSTRUCTION_BYTES = 200;

    /** RE2/J may recurse once for each instruction. This many frames fit beside the policy's on any thread. */
    private static final int SHALLOW_SIZE = 2500;

    private static final int STACK_BYTES_PER_INSTRUCTION = 512;

    /** Each of RE2/J's two threads for an instruction holds two ints for each group. */
    private static final int CAPTURE_BYTES = 16;

    private final Node root;
    private final long size;
    private final List<String> groupNames;
    private final @Nullable Dfa dfa;

    /** Compiled on first use, since most patterns never need it. A race merely compiles it twice. */
    private volatile @Nullable Pattern program;

    /** An unnamed group has the empty name. */
    Regex(Node root, List<String> groupNames) {
        this.root = root;
        this.size = root.size();
        this.groupNames = List.copyOf(groupNames);
        this.dfa = DfaBuilder.build(root);
    }

    /** Compiles a pattern in Go's syntax, or fails the call. */
    public static Regex of(String pattern, Budget budget) {
        return PatternCache.regex(pattern, budget);
    }

    /** Roughly the bytes that keeping it takes. */
    public int weight() {
        return (int) (size + 1) * INSTRUCTION_BYTES + classBytes(root) + (dfa == null ? 0 : dfa.weight());
    }

    public boolean occursIn(String subject, Budget budget) {
        return dfa != null
                ? dfa.occursIn(subject)
                : withEnoughStack(() -> matcher(subject, budget).find());
    }

    /** Lets a reader go through the matches in a subject. They are valid only until it returns. */
    <T> T search(String subject, Budget budget, Function<Matches, T> reader) {
        return withEnoughStack(() -> {
            Matcher matcher = matcher(subject, budget);
            long captureBytes = size * groupNames.size() * CAPTURE_BYTES;
            try {
                return reader.apply(new Matches(subject, matcher, groupNames, () -> budget.require(captureBytes)));
            } finally {
                // RE2/J keeps its matchers for reuse, which must not make a cached pattern outgrow its weight.
                if (captureBytes > size * INSTRUCTION_BYTES) {
                    matcher.pattern().reset();
                }
            }
        });
    }

    private Matcher matcher(String subject, Budget budget) {
        Pattern compiled = program;
        if (compiled == null) {
            compiled = Pattern.compile(Re2Syntax.of(root));
            program = compiled;
        }
        return compiled.matcher(new MeteredText(subject, budget, size));
    }

    /** The calling thread waits, so the budget is still used by one thread at a time. */
    private <T> T withEnoughStack(Supplier<T> work) {
        if (size <= SHALLOW_SIZE) {
            return work.get();
        }
        Thread.Builder deep =
                Thread.ofPlatform().name("large-pattern").daemon().stackSize(size * STACK_BYTES_PER_INSTRUCTION);
        try {
            return CompletableFuture.supplyAsync(work, deep::start).join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }

    /** Each range is held in the tree, in the text given to RE2/J and in its program. */
    private static int classBytes(Node node) {
        return switch (node) {
            case Node.Chars(CharSet set) -> 32 * set.rangeCount();
            case Node.Anchor _ -> 0;
            case Node.Group(Node body) -> classBytes(body);
            case Node.Repeat repeat -> classBytes(repeat.body());
            case Node.Sequence sequence -> classBytes(sequence.parts());
            case Node.Choice choice -> classBytes(choice.options());
        };
    }

    private static int classBytes(List<Node> nodes) {
        int bytes = 0;
        for (Node node : nodes) {
            bytes += classBytes(node);
        }
        return bytes;
    }

    /** RE2/J cannot be interrupted, so the deadline is checked as it reads. */
    private record MeteredText(String text, Budget budget, long stepsPerChar) implements CharSequence {
        @Override
        public char charAt(int index) {
            budget.steps(stepsPerChar);
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
