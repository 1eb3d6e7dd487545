package io.regolith.door.git;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of document that configure the gate. Each has one word for its route, its folder and its schema. */
enum DocumentKind {
    POLICY("policies", "policy"),
    ACCESS_LIST("access-lists", "access list"),
    GROUP("groups", "group"),
    CONTRIBUTORS("contributors", "list of contributors"),
    BINDING("bindings", "binding");

    static final String FOLDERS = Stream.of(values()).map(DocumentKind::folder).collect(joining(", "));

    private final String folder;
    private final String noun;

    DocumentKind(String folder, String noun) {
        this.folder = folder;
        this.noun = noun;
    }

    static Optional<DocumentKind> inFolder(String folder) {
        return Stream.of(values()).filter(kind -> kind.folder.equals(folder)).findFirst();
    }

    String folder() {
        return folder;
    }

    String noun() {
        return noun;
    }
}
