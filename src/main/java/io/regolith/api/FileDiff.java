package io.regolith.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.jspecify.annotations.Nullable;

/**
 * How one file differs between two revisions, line by line. Encodings and line ends do not count.
 *
 * @param change {@code added}, {@code removed} or {@code modified}
 * @param hunks null if the file is too large to compare
 */
record FileDiff(String path, String change, @Nullable List<Hunk> hunks) {
    private static final int CONTEXT = 3;
    private static final Content NOTHING = Content.of("");

    /**
     * Changed lines with those around them.
     *
     * @param fromRow the number of the first line in the old file, from 1
     * @param lines each begins with a space, {@code -} or {@code +}, as in a unified diff
     */
    record Hunk(int fromRow, int toRow, List<String> lines) {}

    /** Sorted by path, and without the files that are the same. */
    static List<FileDiff> between(PolicyFiles before, PolicyFiles after) {
        Set<String> paths = new TreeSet<>(before.byPath().keySet());
        paths.addAll(after.byPath().keySet());
        var allowance = new TextAllowance();
        List<FileDiff> diffs = new ArrayList<>();
        for (String path : paths) {
            Optional<Content> old = before.find(path);
            Optional<Content> now = after.find(path);
            if (!old.map(Content::digest).equals(now.map(Content::digest))) {
                String change = old.isEmpty() ? "added" : now.isEmpty() ? "removed" : "modified";
                boolean fits = allowance.admits(old.orElse(NOTHING)) && allowance.admits(now.orElse(NOTHING));
                diffs.add(new FileDiff(
                        path, change, fits ? hunks(lines(old.orElse(NOTHING)), lines(now.orElse(NOTHING))) : null));
            }
        }
        return diffs;
    }

    private static RawText lines(Content file) {
        String text = file.rego();
        return new RawText((text.isEmpty() || text.endsWith("\n") ? text : text + "\n").getBytes(UTF_8));
    }

    private static List<Hunk> hunks(RawText before, RawText after) {
        var algorithm = new HistogramDiff();
        algorithm.setFallbackAlgorithm(null); // The default one is quadratic in the number of repeated lines.
        List<Edit> edits = algorithm.diff(RawTextComparator.DEFAULT, before, after);
        List<Hunk> hunks = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= edits.size(); next++) {
            if (next == edits.size()
                    || edits.get(next).getBeginA() - edits.get(next - 1).getEndA() > 2 * CONTEXT) {
                hunks.add(hunk(edits.subList(first, next), before, after));
                first = next;
            }
        }
        return hunks;
    }

    private static Hunk hunk(List<Edit> edits, RawText before, RawText after) {
        int lead = Math.min(CONTEXT, edits.getFirst().getBeginA());
        int start = edits.getFirst().getBeginA() - lead;
        List<String> lines = new ArrayList<>();
        int shown = start;
        for (Edit edit : edits) {
            lines.addAll(quote(' ', before, shown, edit.getBeginA()));
            lines.addAll(quote('-', before, edit.getBeginA(), edit.getEndA()));
            lines.addAll(quote('+', after, edit.getBeginB(), edit.getEndB()));
            shown = edit.getEndA();
        }
        lines.addAll(quote(' ', before, shown, Math.min(before.size(), shown + CONTEXT)));
        return new Hunk(start + 1, edits.getFirst().getBeginB() - lead + 1, lines);
    }

    private static List<String> quote(char sign, RawText text, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(line -> sign + text.getString(line))
                .toList();
    }
}
