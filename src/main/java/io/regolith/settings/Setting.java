package io.regolith.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The declaration of one environment variable: its name, how to read its text, and what holds when it is unset. */
public final class Setting<T> {
    private final String name;
    private final List<String> aliases;
    private final Function<@Nullable String, T> reader;

    private Setting(String name, List<String> aliases, Function<@Nullable String, T> reader) {
        this.name = name;
        this.aliases = aliases;
        this.reader = reader;
    }

    /** A setting whose default is written as an operator would write it. */
    public static <T> Setting<T> of(String name, Format<T> format, String defaultText) {
        return new Setting<>(name, List.of(), text -> format.parse(text == null ? defaultText : text));
    }

    public static <T> Setting<Optional<T>> optional(String name, Format<T> format) {
        return new Setting<>(name, List.of(), text -> Optional.ofNullable(text).map(format::parse));
    }

    /** The same setting, also read from another program's variable when no earlier name is set. */
    public Setting<T> alias(String variable) {
        return new Setting<>(
                name, Stream.concat(aliases.stream(), Stream.of(variable)).toList(), reader);
    }

    public String name() {
        return name;
    }

    /** Reads the first of its variables that is not blank. */
    T read(UnaryOperator<String> variables) {
        String variable = Stream.concat(Stream.of(name), aliases.stream())
                .filter(candidate -> !variables.apply(candidate).isBlank())
                .findFirst()
                .orElse(name);
        String text = variables.apply(variable).strip();
        try {
            return reader.apply(text.isEmpty() ? null : text);
        } catch (IllegalArgumentException invalid) {
            // The text is left out, because some settings hold secrets.
            throw new SettingException(variable + " " + invalid.getMessage());
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
