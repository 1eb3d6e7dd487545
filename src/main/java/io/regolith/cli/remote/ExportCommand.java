package io.regolith.cli.remote;

import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.UserFiles;
import io.regolith.value.RegoObject;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code regolith export}. */
@Command(
        name = "export",
        description = "Saves a policy that has an export-config.json as a signed bundle.",
        footer = {
            "  regolith export rules/access/rbac/1.0",
            "  regolith export rules/access/rbac/1.0 --output rbac.zip --key rules.jwk"
        })
public final class ExportCommand extends PolicyCommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: REPOSITORY_GROUP_NAME_VERSION.zip")
    @Nullable
    Path output;

    @Option(
            names = "--key",
            paramLabel = "FILE",
            description = "Also save the public key that the other side must trust.")
    @Nullable
    Path key;

    ExportCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(RemoteService service) throws CallFailed {
        byte[] bundle =
                service.call("GET", Route.xfsc(policy()).below("export")).body();
        if (key != null) {
            UserFiles.write(
                    key, service.call("GET", Route.xfsc(policy()).below("key")).body());
        }
        Path file = output == null ? Path.of(name.replace('/', '_') + ".zip") : output;
        UserFiles.write(file, bundle);
        show(
                RegoObject.builder()
                        .put("policy", name)
                        .put("file", file.toString())
                        .put("bytes", bundle.length)
                        .build(),
                () -> terminal.print("Saved ", name, " as ", file, key == null ? "" : ", and its key as " + key));
        return Exit.OK;
    }
}
