package io.regolith.cli.github;

import io.regolith.compile.OpaException;
import io.regolith.door.github.Check;
import io.regolith.door.github.Question;
import io.regolith.door.github.RepoConfig;
import io.regolith.door.github.Verdict;
import io.regolith.settings.Format;
import io.regolith.settings.Settings;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What {@code check pullrequest} and {@code check deploy} share. Whatever goes wrong after the arguments is a denial. */
@Command(exitCodeList = {"0:Allowed", "1:Denied, or the check failed", "2:An argument is invalid"})
abstract class CheckCommand implements Callable<Integer> {
    private static final Set<String> NOT_FACTS = Set.of("--input", "--config", "--policy", "--json", "--fail-on-deny");

    @Option(names = "--approvers", paramLabel = "LOGINS", description = "Who has approved, between commas.")
    String approvers = "";

    @Option(names = "--author", paramLabel = "LOGIN", description = "Whose approval does not count.")
    @Nullable
    String author;

    @Option(names = "--signed-off", arity = "0..1", fallbackValue = "true", description = "Every commit is signed off.")
    boolean signedOff;

    @Option(names = "--input", paramLabel = "FILE", description = "The input document as JSON, in place of the facts.")
    @Nullable
    Path input;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The YAML file. By default the input's repo_policy, or else .repol/${COMMAND-NAME}.yaml.")
    @Nullable
    Path config;

    @Option(
            names = "--policy",
            paramLabel = "FOLDER",
            description = "A group/name/version folder whose deny rule can add violations. May be repeated.")
    List<Path> policies = new ArrayList<>();

    @Option(names = "--json", description = "Print the verdict as JSON.")
    boolean json;

    @Option(
            names = "--fail-on-deny",
            arity = "1",
            paramLabel = "true|false",
            description = "With false, a denial exits with 0.")
    boolean failOnDeny = true;

    @Spec
    @Nullable
    CommandSpec command;

    private final Check check;

    CheckCommand(Check check) {
        this.check = check;
    }

    /** Makes the input document from the options, around the facts that both checks have. */
    abstract RegoObject facts(RegoObject.Builder meta);

    @Override
    public Integer call() throws IOException {
        CommandSpec spec = Objects.requireNonNull(command);
        requireOneSourceOfFacts(spec);
        var report = new Report(check, spec.commandLine().getOut(), System.getenv());
        RegoObject facts = RegoObject.EMPTY;
        Verdict verdict;
        try {
            facts = input == null ? facts(meta()) : LocalFiles.input(input);
            var gate = new LocalGate(new Settings(System.getenv()));
            verdict = gate.decide(new Question(check, facts, config(facts), RegoObject.EMPTY), policies);
        } catch (IOException | OpaException failure) {
            verdict = Verdict.failed(String.valueOf(failure.getMessage()), null);
        }
        report.print(verdict, json);
        report.tellActions(facts, verdict);
        return verdict.allows() || !failOnDeny ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    <T> T required(String option, @Nullable T value) {
        if (value == null) {
            throw new ParameterException(
                    Objects.requireNonNull(command).commandLine(), "Give " + option + ", or --input.");
        }
        return value;
    }

    static RegoArray names(String commaList) {
        return RegoArray.ofStrings(Format.listOf(Format.TEXT).parse(commaList));
    }

    private void requireOneSourceOfFacts(CommandSpec spec) {
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            if (input != null && !NOT_FACTS.contains(option.longestName())) {
                throw new ParameterException(
                        spec.commandLine(),
                        "--input holds all the facts, so " + option.longestName() + " does not apply.");
            }
        }
    }

    private RegoObject.Builder meta() {
        RegoObject.Builder meta =
                RegoObject.builder().put("approvers", names(approvers)).put("signed_off", signedOff);
        return author == null ? meta : meta.put("author", author);
    }

    private RepoConfig config(RegoObject facts) throws IOException {
        if (config != null) {
            return RepoConfig.read(check, config.toString(), LocalFiles.read(config));
        }
        RepoConfig stated = RepoConfig.statedIn(facts, check);
        Path usual = Path.of(check.file());
        return stated.value() == null && Files.exists(usual)
                ? RepoConfig.read(check, check.file(), LocalFiles.read(usual))
                : stated;
    }
}
