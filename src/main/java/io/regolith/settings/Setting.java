package io.regolith.settings;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The declaration of one environment variable: its name, how to read its text, and what holds when it is unset. */
public final class Setting<T> {
    private final String name;
    private final Function<@Nullable String, T> reader;

    private Setting(String name, Function<@Nullable String, T> reader) {
        this.name = name;
        this.reader = reader;
    }

    /** A setting whose default is written as an operator would write it. */
    public static <T> Setting<T> of(String name, Format<T> format, String defaultText) {
        return new Setting<>(name, text -> format.parse(text == null ? defaultText : text));
    }

    public static <T> Setting<Optional<T>> optional(String name, Format<T> format) {
        return new Setting<>(name, text -> Optional.ofNullable(text).map(format::parse));
    }

    public String name() {
        return name;
    }

    T read(@Nullable String text) {
        try {
            return reader.apply(text);
        } catch (IllegalArgumentException invalid) {
            // The text is left out, because some settings hold secrets.
            throw new SettingException(name + " " + invalid.getMessage());
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
