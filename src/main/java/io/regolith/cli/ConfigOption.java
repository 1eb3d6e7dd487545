package io.regolith.cli;

import io.regolith.settings.ConfigFile;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --config}, for the commands that read the config file. */
final class ConfigOption {
    @Option(names = "--config", paramLabel = "FILE", description = "A YAML file of sources. Default: $REGOLITH_CONFIG")
    @Nullable
    String file;

    /** A copy of the process's variables, in which the option has overridden its own. */
    Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>(System.getenv());
        if (file != null) {
            variables.put(ConfigFile.PATH.name(), file);
        }
        return variables;
    }
}
