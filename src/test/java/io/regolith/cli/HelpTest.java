package io.regolith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.regolith.testing.service.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import picocli.CommandLine;

class HelpTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    private final Shell shell = new Shell();
    private final CommandLine root = Main.commandLine(shell.terminal(), Commands.ALL);

    @TestFactory
    Stream<DynamicTest> everyCommandExplainsItselfWithExamplesThatParse() {
        return walk(root)
                .map(CommandLine::getCommandSpec)
                .map(command -> dynamicTest(command.qualifiedName(), () -> {
                    assertThat(command.args())
                            .allSatisfy(argument -> assertThat(argument.hidden() || argument.description().length > 0)
                                    .as(argument::toString)
                                    .isTrue());
                    assertThat(command.usageMessage().footer()).isNotEmpty().allSatisfy(example -> {
                        assertThat(example).startsWith("  " + command.qualifiedName());
                        assertThat(root.parseArgs(argumentsOf(example)).errors())
                                .isEmpty();
                    });
                    if (command.parent() != null) {
                        assertThat(command.usageMessage().description())
                                .isNotEqualTo(command.parent().usageMessage().description());
                    }
                    assertThat(command.commandLine().getUsageMessage()).contains("Exit codes:", "Examples:", "--help");
                }));
    }

    @Test
    void theManualHasEveryCommand() throws IOException {
        String manual = Files.readString(Path.of("docs/cli.md"));
        assertThat(root.getSubcommands().keySet())
                .allSatisfy(name -> assertThat(manual).contains("`" + name));
    }

    @Test
    void helpReachesAnyDepth() {
        assertThat(shell.exits(0, "help", "token", "create"))
                .contains("--expires-in")
                .isEqualTo(shell.exits(0, "token", "create", "--help"));
        shell.exits(2, "help", "token", "mint");
        shell.exits(2, "chek");
        assertThat(shell.err()).contains("regolith check");
    }

    @Test
    void bashCompletesCommandsAndOptions() throws Exception {
        Path script = Files.writeString(Scratch.folder().resolve("completion"), shell.exits(0, "completion"));
        Process bash = new ProcessBuilder("bash", "-c", """
                source "$0"
                complete_line() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_regolith; echo "${COMPREPLY[@]}"; }
                complete_line regolith rol
                complete_line regolith replay --mark
                """, script.toString()).start();
        assertThat(bash.inputReader().lines().map(String::strip)).containsExactly("rollback", "--markdown");
    }

    @Test
    void colourIsOnlyForATerminalThatWantsIt() {
        assertThat(shell.exits(0, "init", Scratch.folder())).doesNotContain("\033");
        assertThat(shell.onTerminal().exits(0, "init", Scratch.folder())).contains("\033[32mwrote");
        assertThat(shell.set("NO_COLOR", "1").exits(0, "init", Scratch.folder()) + shell.exits(0, "init", "--help"))
                .doesNotContain("\033");
    }

    private static Stream<CommandLine> walk(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::walk));
    }

    private static String[] argumentsOf(String example) {
        return WORD.matcher(example)
                .results()
                .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                .skip(1)
                .takeWhile(word -> !word.equals(">"))
                .toArray(String[]::new);
    }
}
