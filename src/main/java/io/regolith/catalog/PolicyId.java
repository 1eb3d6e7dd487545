package io.regolith.catalog;

import io.regolith.settings.Format;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The name of a policy. Its parts are compared exactly, and a version is an opaque string. */
public record PolicyId(String repository, String group, String name, String version) implements Comparable<PolicyId> {
    private static final int MAX_PART_LENGTH = 200;

    /** What {@link #isValidPart} asks, for messages. */
    public static final String PART_RULE =
            "1 to " + MAX_PART_LENGTH + " characters, no slash or control character, and neither . nor ..";

    public static final Format<PolicyId> FORMAT =
            text -> ifValid(text).orElseThrow(() -> Format.mustBe("a policy's name, repository/group/name/version"));

    private static final Comparator<PolicyId> ORDER = Comparator.comparing(PolicyId::repository)
            .thenComparing(PolicyId::group)
            .thenComparing(PolicyId::name)
            .thenComparing(PolicyId::version);

    public PolicyId {
        if (!areValid(repository, group, name, version)) {
            throw new IllegalArgumentException("each part of a policy's name needs " + PART_RULE);
        }
    }

    /** For parts from outside: empty if no policy can have this name. */
    public static Optional<PolicyId> ifValid(String repository, String group, String name, String version) {
        return areValid(repository, group, name, version)
                ? Optional.of(new PolicyId(repository, group, name, version))
                : Optional.empty();
    }

    /** As {@link #parse}, for text from outside. */
    public static Optional<PolicyId> ifValid(String text) {
        String[] parts = text.split("/", -1);
        return parts.length == 4 ? ifValid(parts[0], parts[1], parts[2], parts[3]) : Optional.empty();
    }

    /** The reverse of {@link #toString}. */
    public static PolicyId parse(String text) {
        String[] parts = text.split("/", -1);
        return new PolicyId(parts[0], parts[1], parts[2], parts[3]);
    }

    /** Whether the text can stand in a URL path, a file name and a log line. */
    public static boolean isValidPart(String part) {
        for (int i = 0; i < part.length(); i++) {
            if (part.charAt(i) == '/' || Character.isISOControl(part.charAt(i))) {
                return false;
            }
        }
        return !part.isEmpty() && part.length() <= MAX_PART_LENGTH && !part.equals(".") && !part.equals("..");
    }

    /** Whether the repository is kept for a door that stores Rego of its own. */
    public static boolean isReserved(String repository) {
        return repository.startsWith("_");
    }

    /** The path below {@code data} of the package {@code <group>.<name>}, which holds this policy's answer. */
    public List<String> packagePath() {
        boolean dotted = group.indexOf('.') >= 0 || name.indexOf('.') >= 0;
        return dotted ? List.of((group + "." + name).split("\\.", -1)) : List.of(group, name);
    }

    @Override
    public int compareTo(PolicyId other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return String.join("/", repository, group, name, version);
    }

    private static boolean areValid(String repository, String group, String name, String version) {
        return isValidPart(repository) && isValidPart(group) && isValidPart(name) && isValidPart(version);
    }
}
