package io.regolith.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Prepares test files, as {@code opa test} does before it runs them. Definitions that share a name get names of their
 * own, so that one that fails cannot hide behind one that passes. A parameterised test announces each case to
 * {@link #ANNOUNCE}, since a case that fails is merely absent from the rule's value. Every row stays where it was.
 */
public final class TestModules {
    /** Its operand is the array of a case's keys. */
    public static final String ANNOUNCE = "internal.test_case";

    private static final String TEST = "test_";
    private static final String SKIPPED = "todo_test_";
    private static final Pattern NAME = Pattern.compile("(?:^|[.\"`])(?:todo_)?test_[^.\"`]*");

    private final Map<List<String>, Integer> timesDefined = new HashMap<>();
    private final List<Test> tests = new ArrayList<>();

    /**
     * One definition of a test.
     *
     * @param name as {@code opa test} prints it
     * @param path where to evaluate it, below {@code data}
     * @param hasCases whether its value is an object of cases, rather than {@code true}
     */
    public record Test(String name, List<String> path, Location location, boolean skipped, boolean hasCases) {}

    /** Those of all the modules that have been prepared. */
    public List<Test> tests() {
        return List.copyOf(tests);
    }

    /** The text to compile in the place of a test file. */
    public String prepare(String file, String text) {
        var source = new RegoSource(text);
        int packageLength =
                source.declaredPackage().map(declared -> declared.path().size()).orElse(0);
        SortedMap<Integer, String> insertions = new TreeMap<>();
        List<RegoSource.Definition> definitions = source.definitions();
        for (int index = 0; index < definitions.size(); index++) {
            RegoSource.Definition definition = definitions.get(index);
            int end = index + 1 < definitions.size()
                    ? definitions.get(index + 1).token()
                    : source.tokens().size();
            List<Token> tokens = source.tokens().subList(definition.token(), end);
            testPath(definition.path(), packageLength)
                    .ifPresent(path -> add(path, new Location(file, definition.row(), 1), tokens, insertions));
        }
        var prepared = new StringBuilder();
        int copied = 0;
        for (Map.Entry<Integer, String> insertion : insertions.entrySet()) {
            prepared.append(source.text(), copied, insertion.getKey()).append(insertion.getValue());
            copied = insertion.getKey();
        }
        return prepared.append(source.text().substring(copied)).toString();
    }

    /** The path up to the first name in the head that marks a test. */
    private static Optional<List<String>> testPath(List<String> path, int packageLength) {
        return IntStream.range(packageLength, path.size())
                .filter(index ->
                        path.get(index).startsWith(TEST) || path.get(index).startsWith(SKIPPED))
                .mapToObj(index -> path.subList(0, index + 1))
                .findFirst();
    }

    private void add(List<String> path, Location location, List<Token> tokens, Map<Integer, String> insertions) {
        for (int index = 0; index < tokens.size(); index++) {
            Matcher name = NAME.matcher(tokens.get(index).text());
            if (name.find()) {
                int nameEnd = tokens.get(index).start() + name.end();
                var rule = new TestRule(tokens, index, name.end());
                insertions.put(nameEnd, register(path, location, rule.hasCases()));
                rule.announceCases((offset, call) -> insertions.merge(offset, call, String::concat));
                for (Token body : rule.chainedBodies()) {
                    insertions.put(body.start(), tokens.getFirst().text() + register(path, location, false) + " ");
                }
                return;
            }
        }
    }

    /** Returns what to append to the definition's name. */
    private String register(List<String> path, Location location, boolean hasCases) {
        int earlier = timesDefined.merge(path, 1, Integer::sum) - 1;
        String suffix = earlier == 0 ? "" : "__definition" + earlier;
        List<String> renamed = new ArrayList<>(path);
        renamed.set(path.size() - 1, path.getLast() + suffix);
        String name = "data." + String.join(".", path) + (earlier == 0 ? "" : "#%02d".formatted(earlier));
        tests.add(new Test(name, renamed, location, path.getLast().startsWith(SKIPPED), hasCases));
        return suffix;
    }
}
