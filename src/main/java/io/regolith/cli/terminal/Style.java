package io.regolith.cli.terminal;

/** The few ways in which text stands out on a terminal. */
public enum Style {
    GOOD("32"),
    BAD("31"),
    NOTABLE("33"),
    STRONG("1"),
    FAINT("2");

    private static final String ESCAPE = "\033[";

    private final String code;

    Style(String code) {
        this.code = code;
    }

    /** Text in a style, for {@link Terminal#print}. */
    public record Styled(Style style, String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    public Styled of(Object text) {
        return new Styled(this, text.toString());
    }

    /** The word for an outcome or a state, in the colour that it has everywhere. */
    public static Styled state(String word) {
        Style style =
                switch (word) {
                    case "accepted", "activated", "active", "served", "synced", "current", "defined", "passed" -> GOOD;
                    case "rejected", "failed", "error", "unavailable" -> BAD;
                    case "held", "locked", "partial", "behind", "deleted", "undefined", "skipped" -> NOTABLE;
                    default -> FAINT;
                };
        return style.of(word);
    }

    String paint(String text) {
        return ESCAPE + code + "m" + text + ESCAPE + "0m";
    }
}
