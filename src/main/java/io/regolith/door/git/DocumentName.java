package io.regolith.door.git;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which document is meant. A revision keeps it at its {@link #path}. */
record DocumentName(DocumentKind kind, String name) {
    static final String RULE =
            "up to 100 letters, digits, dots, dashes and underscores, and begins with a letter or a digit";

    private static final String NAME = "[A-Za-z0-9][A-Za-z0-9._-]{0,99}";
    private static final Pattern PATH = Pattern.compile("([^/]+)/(" + NAME + ")\\.(?i:yaml|yml|json)");

    static Optional<DocumentName> ifValid(DocumentKind kind, String name) {
        return name.matches(NAME) ? Optional.of(new DocumentName(kind, name)) : Optional.empty();
    }

    /** The document that a file such as {@code policies/main.yml} is. */
    static Optional<DocumentName> ofPath(String path) {
        Matcher parts = PATH.matcher(path);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return DocumentKind.inFolder(parts.group(1).toLowerCase(Locale.ROOT))
                .map(kind -> new DocumentName(kind, parts.group(2)));
    }

    String path() {
        return kind.folder() + "/" + name + ".yaml";
    }

    @Override
    public String toString() {
        return kind.noun() + " " + name;
    }
}
