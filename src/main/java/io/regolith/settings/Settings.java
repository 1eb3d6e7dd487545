package io.regolith.settings;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values that the operator gave. A variable that is blank counts as unset. */
public final class Settings {
    /** The folder for all that Regolith keeps on disk. */
    public static final Setting<Path> HOME = Setting.of("REGOLITH_HOME", Format.PATH, defaultHome());

    private final Map<String, String> variables;

    public Settings(Map<String, String> variables) {
        this.variables = ServiceLinks.withoutPorts(variables);
    }

    /**
     * Parses the value on each call, so keep the result.
     *
     * @throws SettingException if the value is invalid
     */
    public <T> T get(Setting<T> setting) {
        return setting.read(variable -> variables.getOrDefault(variable, ""));
    }

    /** Those of the environment variables that a setting lists which are set, exactly as they are. */
    public Map<String, String> variablesNamedBy(Setting<List<String>> names) {
        Map<String, String> named = new HashMap<>(variables);
        named.keySet().retainAll(get(names));
        return Map.copyOf(named);
    }

    /** Reads each setting once, so that an invalid one stops the start and not some later request. */
    public void validate(Collection<Setting<?>> settings) {
        settings.forEach(this::get);
    }

    /** Of the variables that are set, sorted. */
    List<String> names() {
        return variables.entrySet().stream()
                .filter(variable -> !variable.getValue().isBlank())
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    private static String defaultHome() {
        String state = System.getenv().getOrDefault("XDG_STATE_HOME", "");
        String user = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return (state.isBlank() ? Path.of(user, ".local", "state") : Path.of(state))
                .resolve("regolith")
                .toString();
    }
}
