package io.regolith.cli.git;

import static java.util.Objects.requireNonNull;

import io.regolith.access.AccessSettings;
import io.regolith.guard.Door;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code regolith git install-hook}. */
@Command(
        name = "install-hook",
        description =
                "Installs the pre-receive hook that asks the Git gate. A token in $REGOLITH_TOKEN is saved beside it.",
        footer = {
            "  regolith git install-hook /srv/git/api.git --server https://regolith.example.com --host gitea",
            "  regolith git install-hook --server http://localhost:8081 --host plain --output pre-receive"
        })
final class InstallHookCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "FOLDER",
            description = "The repository that takes the pushes. Default: this folder")
    Path folder = Path.of(".");

    @Option(
            names = "--server",
            required = true,
            paramLabel = "URL",
            description = "The service, as the Git host reaches it.")
    String server = "";

    @Option(
            names = "--host",
            required = true,
            paramLabel = "KIND",
            description = "plain, gitea, forgejo, gitlab, github-enterprise or gitolite.")
    String host = "";

    @Option(
            names = "--repository",
            paramLabel = "NAME",
            description = "The name that bindings match. Default: what the host calls it")
    String repository = "";

    @Option(names = "--output", paramLabel = "FILE", description = "Write the hook here, for no one repository.")
    @Nullable
    Path output;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "The hook reads its token from this file, which you keep.")
    @Nullable
    Path tokenFile;

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            description = "The certificates that the hook trusts. Default: curl's")
    @Nullable
    Path caFile;

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description = "For each request. Default: 30s, and 2s on github-enterprise")
    @Nullable
    String timeout;

    @Option(
            names = "--max-commits",
            paramLabel = "N",
            description = "The most that the hook reports of one push. Default: ${DEFAULT-VALUE}")
    String maxCommits = "10000";

    @Option(names = "--door-port", description = "The URL is a port of the gate's own, which has no /git prefix.")
    boolean doorPort;

    @Option(names = "--force", description = "Replace a hook that is not Regolith's.")
    boolean force;

    @Spec
    @Nullable
    CommandSpec command;

    @Override
    public Integer call() throws InterruptedException {
        try {
            requireNonNull(command).commandLine().getOut().println("Installed " + install());
            return ExitCode.OK;
        } catch (IOException failure) {
            System.err.println("regolith: cannot install the hook: " + failure);
            return ExitCode.SOFTWARE;
        }
    }

    private Path install() throws IOException, InterruptedException {
        GitHost kind = parse("--host", GitHost::parse, host);
        Path hook = output == null ? kind.hookIn(GitFolder.at(folder)) : output.toAbsolutePath();
        if (!force && HookScript.isForeign(hook)) {
            throw new SettingException(
                    hook + " is another hook; replace it with --force, or use --output and call both");
        }
        Optional<Secret> token =
                tokenFile == null ? new Settings(System.getenv()).get(AccessSettings.CLIENT_TOKEN) : Optional.empty();
        Path savedToken = hook.resolveSibling(hook.getFileName() + ".token");
        // The hook finds a saved token beside itself, so that the host can move the repository.
        boolean usesSaved = tokenFile == null && (token.isPresent() || Files.exists(savedToken));
        String script = script(kind, usesSaved ? String.valueOf(savedToken.getFileName()) : absolute(tokenFile));
        if (token.isPresent()) {
            HookScript.writeToken(savedToken, token.get());
        }
        HookScript.writeHook(hook, script);
        return hook;
    }

    private String script(GitHost kind, String tokenPath) {
        Duration patience = timeout == null ? kind.timeout() : parse("--timeout", Format.DURATION, timeout);
        return HookScript.filledWith(Map.of(
                "GATE", gateUrl(),
                "HOST", kind.toString(),
                "REPOSITORY", repository,
                "TOKEN_FILE", tokenPath,
                "CA_FILE", absolute(caFile),
                "TIMEOUT",
                        BigDecimal.valueOf(patience.toMillis(), 3)
                                .stripTrailingZeros()
                                .toPlainString(),
                "MAX_COMMITS",
                        parse("--max-commits", Format.integer(1, 1_000_000), maxCommits)
                                .toString()));
    }

    private String gateUrl() {
        URI url = parse("--server", Format.BASE_URL, server);
        if (url.getRawAuthority().contains("@")) {
            throw new SettingException("--server must hold no password, since anyone can read the hook; use "
                    + AccessSettings.CLIENT_TOKEN);
        }
        return doorPort ? url.toString() : url + Door.Name.GIT.prefix();
    }

    private static String absolute(@Nullable Path file) {
        return file == null ? "" : file.toAbsolutePath().toString();
    }

    private static <T> T parse(String option, Format<T> format, String text) {
        try {
            return format.parse(text);
        } catch (IllegalArgumentException invalid) {
            throw new SettingException(option + " " + invalid.getMessage());
        }
    }
}
