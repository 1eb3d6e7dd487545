package io.regolith.cli.remote;

import io.regolith.cli.local.Faults;
import io.regolith.cli.local.FolderOptions;
import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.Words;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code regolith replay}. */
@Command(
        name = "replay",
        description = "Shows which recorded decisions a working copy would change. Stores nothing.",
        exitCodeList = {
            "0:No policy would be rejected, and none passes --fail-above",
            "1:One would be or does, or the service refused",
            Exit.USAGE_HELP,
            ServiceCommand.UNAVAILABLE_HELP
        },
        footer = {
            "  regolith replay rules",
            "  regolith replay . --repository rules --markdown --fail-above 5%% > comment.md"
        })
public final class ReplayCommand extends ServiceCommand {
    private static final Pattern SHARE = Pattern.compile("(\\d*\\.?\\d+)(%?)");

    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "A source, or a part of one. Default: this folder")
    Path folder = Path.of(".");

    @Mixin
    FolderOptions options = new FolderOptions();

    @Option(names = "--markdown", description = "Print the result as Markdown, for a pull request.")
    boolean markdown;

    @Option(
            names = "--fail-above",
            paramLabel = "SHARE",
            description = "Exit with 1 if more of a policy's decisions change or cannot be replayed: 0, 0.05 or 5%%.")
    String failAbove = "1";

    ReplayCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(RemoteService service) throws CallFailed {
        if (json && markdown) {
            throw CommandFailure.usage("give either --json or --markdown");
        }
        double threshold = threshold();
        Predicate<Forecast> isAbove = forecast -> forecast.changes().share() > threshold;
        List<Forecast> forecasts = new Forecaster(service, terminal).forecast(folder, options);

        List<String> conclusions =
                new ArrayList<>(List.of(Words.tally(forecasts.stream().map(Forecast::outcome))));
        forecasts.stream()
                .filter(isAbove)
                .forEach(
                        forecast -> conclusions.add("Above the threshold of " + failAbove + ": " + forecast.subject()));
        List<RegoObject> entries = forecasts.stream()
                .map(forecast -> forecast.toJson()
                        .put("aboveThreshold", isAbove.test(forecast))
                        .build())
                .toList();
        show(RegoObject.of("policies", RegoArray.copyOf(entries)), () -> print(forecasts, conclusions));
        return forecasts.stream()
                        .anyMatch(isAbove.or(forecast -> forecast.outcome().equals("rejected")))
                ? Exit.NO
                : Exit.OK;
    }

    private double threshold() {
        Matcher share = SHARE.matcher(failAbove);
        if (share.matches()) {
            double value = new BigDecimal(share.group(1))
                    .movePointLeft(share.group(2).isEmpty() ? 0 : 2)
                    .doubleValue();
            if (value <= 1) {
                return value;
            }
        }
        throw CommandFailure.usage("--fail-above must be a share from 0 to 1, or a percentage such as 5%");
    }

    private void print(List<Forecast> forecasts, List<String> conclusions) {
        if (markdown) {
            MarkdownReport.lines(forecasts, conclusions).forEach(terminal::print);
            return;
        }
        for (Forecast forecast : forecasts.stream().filter(Forecast::isNews).toList()) {
            terminal.print(Style.state(forecast.outcome()), "  ", forecast.subject());
            Faults.print(forecast.errors(), terminal);
            forecast.changes().printTo(terminal);
            if (!forecast.holdReason().isEmpty()) {
                terminal.print("  It would wait for approval: ", forecast.holdReason());
            }
        }
        conclusions.forEach(terminal::print);
    }
}
