package io.regolith.door.git;

import static java.util.stream.Collectors.joining;

import io.regolith.catalog.LogText;
import io.regolith.http.Reply;
import io.regolith.value.Lookup;
import io.regolith.value.RegoObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the hook is answered: the word {@code allow}, or lines for the pusher to read. */
final class HookText {
    private static final int MAX_COMMITS_NAMED = 10;
    private static final int SHORT_ID_LENGTH = 12;

    private HookText() {}

    static Reply reply(int status, String text) {
        return Reply.text(status, text + "\n");
    }

    /** Violations that differ only in their commit share one entry. */
    static String of(GitVerdict verdict) {
        if (verdict.allows()) {
            return "allow";
        }
        Map<Entry, List<String>> entries = new LinkedHashMap<>();
        for (RegoObject violation : verdict.violations()) {
            List<String> commits = entries.computeIfAbsent(Entry.of(violation), _ -> new ArrayList<>());
            Lookup.text(violation, "commit").ifPresent(commits::add);
        }
        List<String> lines = new ArrayList<>(List.of("The push is rejected."));
        entries.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(Entry::heading)))
                .forEach(entry -> {
                    lines.addAll(List.of(
                            entry.getKey().heading(), "  " + entry.getKey().message()));
                    if (!entry.getValue().isEmpty()) {
                        lines.add("  Commits: " + named(entry.getValue()));
                    }
                });
        lines.add("Decision " + verdict.decision().id());
        // Messages quote commits, whose text must not reach a terminal as escapes or as lines of its own.
        return lines.stream().map(LogText::of).collect(joining("\n"));
    }

    private record Entry(String heading, String message) {
        static Entry of(RegoObject violation) {
            String ref = Checked.text(violation, "ref");
            String origin = Stream.of("policy", "rule")
                    .flatMap(key -> Lookup.text(violation, key).map(name -> key + " " + name).stream())
                    .collect(joining(", "));
            return new Entry(
                    (ref.isEmpty() ? "" : ref + ": ")
                            + Checked.text(violation, "code")
                            + (origin.isEmpty() ? "" : " (" + origin + ")"),
                    Checked.text(violation, "msg"));
        }
    }

    private static String named(List<String> commits) {
        String first = commits.stream()
                .limit(MAX_COMMITS_NAMED)
                .map(id -> id.substring(0, Math.min(id.length(), SHORT_ID_LENGTH)))
                .collect(joining(" "));
        int others = commits.size() - MAX_COMMITS_NAMED;
        return others > 0 ? first + " and " + others + " more" : first;
    }
}
