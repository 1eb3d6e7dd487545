package io.regolith.door.onap.tosca;

import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.value.RegoObject;
import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The name and the version of a TOSCA policy. The order is by name, and then from the oldest version to the latest. */
public record PolicyRef(String name, String version) implements Comparable<PolicyRef> {
    private static final Pattern NAME = Pattern.compile("(?!\\.{1,2}$)[A-Za-z0-9_.-]{1,200}");
    private static final Pattern VERSION =
            Pattern.compile("(?:0|[1-9]\\d{0,17})(?:\\.(?:0|[1-9]\\d{0,17})){2}(?:[-+][0-9A-Za-z.+-]{1,64})?");

    private static final Comparator<PolicyRef> ORDER = Comparator.comparing(PolicyRef::name)
            .thenComparing(PolicyRef::numbers, Arrays::compare)
            .thenComparing(PolicyRef::isRelease)
            .thenComparing(PolicyRef::version);

    /** Throws a {@link Problem} with status 400 if either part is malformed. */
    public PolicyRef {
        if (!isName(name)) {
            throw Problem.invalid(
                    "the name \"%s\" must be 1 to 200 letters, digits, dots, hyphens and underscores".formatted(name));
        }
        if (!VERSION.matcher(version).matches()) {
            throw Problem.invalid(
                    "the version \"%s\" of %s must be a semantic version, such as 1.0.0".formatted(version, name));
        }
    }

    public static PolicyRef of(Members members) {
        return new PolicyRef(members.requiredString("name"), members.requiredString("version"));
    }

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** Whether this is the wanted version. A single number stands for every version of that major, and null for all. */
    public boolean hasVersion(@Nullable String wanted) {
        return wanted == null
                || version.equals(wanted)
                || (wanted.indexOf('.') < 0 && version.startsWith(wanted + "."));
    }

    public RegoObject toJson() {
        return RegoObject.builder().put("name", name).put("version", version).build();
    }

    @Override
    public int compareTo(PolicyRef other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return name + ":" + version;
    }

    private long[] numbers() {
        return Stream.of(version.split("[-+.]", 4))
                .limit(3)
                .mapToLong(Long::parseLong)
                .toArray();
    }

    private boolean isRelease() {
        return !version.matches("[\\d.]+-.*");
    }
}
