package io.regolith.cli;

import io.regolith.cli.terminal.Terminal;
import io.regolith.settings.ConfigFile;
import io.regolith.source.pull.PullSettings;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --config} and {@code --opa-config}, for the commands that read the config files. */
final class ConfigOption {
    @Option(names = "--config", paramLabel = "FILE", description = "A YAML file of sources. Default: $REGOLITH_CONFIG")
    @Nullable
    String file;

    @Option(
            names = "--opa-config",
            paramLabel = "FILE",
            description = "A config file of OPA's, whose bundles are a source. Default: $REGOLITH_OPA_CONFIG")
    @Nullable
    String opaFile;

    /** A copy of the process's variables, in which each option has overridden its own. */
    Map<String, String> environment(Terminal terminal) {
        Map<String, String> variables = new HashMap<>(terminal.variables());
        if (file != null) {
            variables.put(ConfigFile.PATH.name(), file);
        }
        if (opaFile != null) {
            variables.put(PullSettings.OPA_CONFIG.name(), opaFile);
        }
        return variables;
    }
}
