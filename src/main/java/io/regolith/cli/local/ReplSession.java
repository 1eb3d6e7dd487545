package io.regolith.cli.local;

import io.regolith.builtin.Evaluation;
import io.regolith.cli.terminal.CommandFailure;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.compile.Snippet;
import io.regolith.server.Workbench;
import io.regolith.value.RegoValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What has been typed into a REPL so far: its rules, its imports and its input. */
final class ReplSession {
    private static final String PACKAGE = "repl";
    private static final Pattern IMPORT =
            Pattern.compile("import\\s+(\\S*?([A-Za-z_]\\w*)(?:\"])?)(?:\\s+as\\s+(\\w+))?");

    private final Workbench workbench;
    private final Supplier<Evaluation.Builder> evaluations;

    private Subject subject;
    private Map<String, String> imports = Map.of();
    private List<Rule> rules = List.of();
    private @Nullable RegoValue input;

    private record Rule(String name, String text) {}

    ReplSession(Workbench workbench, Subject subject, Supplier<Evaluation.Builder> evaluations) {
        this.workbench = workbench;
        this.subject = subject;
        this.evaluations = evaluations;
    }

    /** Takes a query, a rule or an import. The answer is empty for one of the last two that was accepted. */
    Optional<Answer> enter(String text) {
        Matcher imported = IMPORT.matcher(text);
        if (imported.matches()) {
            Map<String, String> more = new TreeMap<>(imports);
            if (imported.group(1).matches("(data|input)\\b.*")) {
                more.put(Objects.requireNonNullElse(imported.group(3), imported.group(2)), imported.group(1));
            }
            return adopt(more, rules);
        }
        var snippet = new Snippet(text);
        String name = snippet.ruleName().orElse(null);
        if (name == null) {
            return Optional.of(ask(text));
        }
        if (name.equals("input") && snippet.isAssignment()) {
            Answer value = ask(text.substring(text.indexOf(":=") + 2));
            value.result().ifPresent(this::setInput);
            return Optional.of(value).filter(_ -> value.result().isEmpty());
        }
        Stream<Rule> kept = rules.stream()
                .filter(rule -> !(snippet.isAssignment() && rule.name().equals(name)));
        return adopt(
                imports, Stream.concat(kept, Stream.of(new Rule(name, text))).toList());
    }

    /** Forgets a rule or an import, unless another rule needs it. */
    Optional<Answer> unset(String name) {
        if (name.equals("input")) {
            input = null;
            return Optional.empty();
        }
        if (!names(imports, rules).containsKey(name)) {
            throw CommandFailure.usage("no rule or import of this session is named '" + name + "'");
        }
        Map<String, String> fewer = new TreeMap<>(imports);
        fewer.remove(name);
        return adopt(
                fewer, rules.stream().filter(rule -> !rule.name().equals(name)).toList());
    }

    /** Takes the policy as it is now, if it compiles. */
    Optional<Answer> load(Subject changed) {
        Subject before = subject;
        subject = changed;
        Optional<Answer> refusal = adopt(imports, rules);
        subject = refusal.isEmpty() ? changed : before;
        return refusal;
    }

    void setInput(@Nullable RegoValue value) {
        input = value;
    }

    /** The session's imports and rules. */
    String source() {
        return Stream.concat(declarations(imports), rules.stream().map(Rule::text))
                .collect(Collectors.joining("\n"));
    }

    private Answer ask(String query) {
        return inquiry(imports, rules).ask(query, names(imports, rules), input, evaluations.get());
    }

    /** The places of the faults are in a module that the user never sees. */
    private Optional<Answer> adopt(Map<String, String> newImports, List<Rule> newRules) {
        List<Diagnostic> faults = inquiry(newImports, newRules).faults();
        if (faults.isEmpty()) {
            imports = newImports;
            rules = newRules;
            return Optional.empty();
        }
        return Optional.of(Answer.refused(faults.stream()
                .map(fault -> fault.location().file().equals(PACKAGE)
                        ? new Diagnostic(fault.code(), fault.message(), Location.UNKNOWN)
                        : fault)
                .toList()));
    }

    private Inquiry inquiry(Map<String, String> imported, List<Rule> defined) {
        Map<String, String> visible = new TreeMap<>(subject.ownRules());
        visible.putAll(imported);
        defined.forEach(rule -> visible.remove(rule.name()));
        String module = Stream.of(
                        Stream.of("package " + PACKAGE, "import rego.v1"),
                        declarations(visible),
                        defined.stream().map(Rule::text))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n"));
        return new Inquiry(workbench, subject, Map.of(PACKAGE, module));
    }

    private static Stream<String> declarations(Map<String, String> imported) {
        return imported.entrySet().stream().map(name -> "import " + name.getValue() + " as " + name.getKey());
    }

    private static Map<String, String> names(Map<String, String> imported, List<Rule> defined) {
        Map<String, String> names = new HashMap<>(imported);
        defined.forEach(rule -> names.put(rule.name(), "data." + PACKAGE + "." + rule.name()));
        return names;
    }
}
