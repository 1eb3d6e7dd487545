package io.regolith.settings;

import io.regolith.value.SavedText;
import java.nio.file.Path;
import java.util.function.Supplier;

/** A password, token or key, which cannot reach a log or an answer by accident. */
public final class Secret {
    private final Supplier<String> text;

    private Secret(Supplier<String> text) {
        this.text = text;
    }

    public static Secret of(String text) {
        return new Secret(() -> text);
    }

    /** The file is read on each use, so it can be replaced without a restart. Space around its text is dropped. */
    public static Secret inFile(Path file) {
        return new Secret(() -> {
            String text = SavedText.decode(ConfigFile.bytesOf(file)).strip();
            if (text.isEmpty()) {
                throw new SettingException(file + " is empty");
            }
            return text;
        });
    }

    /** Can block, and throws {@link SettingException} if the secret's file is unreadable or empty. */
    public String reveal() {
        return text.get();
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
