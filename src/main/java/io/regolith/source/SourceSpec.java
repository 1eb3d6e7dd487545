package io.regolith.source;

import io.regolith.catalog.PolicyId;
import io.regolith.settings.Format;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * All that is known of a source before it is read. Its {@code toString} holds no credentials.
 *
 * @param repository the first part of the names of its policies
 * @param scope where in the tree policies are looked for: empty, or a folder with a final slash
 * @param policy a name under which all that the source holds is one policy
 */
public record SourceSpec(
        String repository,
        Address address,
        String scope,
        Optional<PolicyId> policy,
        OnDelete onDelete,
        Optional<Webhook> webhook,
        DefinedBy definedBy) {

    private static final Pattern SEPARATOR = Pattern.compile("[/\\\\]");

    /** What becomes of a policy that the source no longer holds. It is marked as deleted either way. */
    public enum OnDelete {
        KEEP,
        RETIRE
    }

    /** Where a source was named. All but the API speak for the operator, and can name any address. */
    public enum DefinedBy {
        ARGUMENT,
        CONFIG,
        ENVIRONMENT,
        API
    }

    /** The {@link Format} of a repository's name. */
    static String parseRepository(String name) {
        if (!PolicyId.isValidPart(name) || PolicyId.isReserved(name)) {
            throw new IllegalArgumentException("needs " + PolicyId.PART_RULE + ", and must not begin with _");
        }
        return name;
    }

    /** The name that an address gives its repository, if no other is chosen. Refuses as a {@link Format} does. */
    static String repositoryOf(Address address) {
        try {
            return parseRepository(address.lastSegment());
        } catch (IllegalArgumentException unfit) {
            throw new IllegalArgumentException("names its repository by its last path segment, but \"%s\" %s"
                    .formatted(address.lastSegment(), unfit.getMessage()));
        }
    }

    /** What a bundle or a tree of plain Rego is called, unless it is given a name: after OPA's default decision. */
    static PolicyId defaultPolicy(String repository) {
        return new PolicyId(repository, "system", "main", "latest");
    }

    /** Reads {@code group/name/version}, and refuses as a {@link Format} does. */
    static PolicyId parsePolicy(String repository, String text) {
        return Optional.of(List.of(text.split("/", -1)))
                .filter(parts -> parts.size() == 3)
                .flatMap(parts -> PolicyId.ifValid(repository, parts.get(0), parts.get(1), parts.get(2)))
                .orElseThrow(() -> Format.mustBe("group/name/version, each part with " + PolicyId.PART_RULE));
    }

    /** The {@link Format} of a sub-folder. */
    static String parseScope(String folder) {
        List<String> names = SEPARATOR
                .splitAsStream(folder)
                .filter(name -> !name.isEmpty() && !name.equals("."))
                .toList();
        if (names.contains("..")) {
            throw Format.mustBe("a folder inside the source, without ..");
        }
        return names.isEmpty() ? "" : String.join("/", names) + "/";
    }

    /** Leaves the address out, so that a repository keeps its policies when it moves to another server or folder. */
    String owner() {
        return "sync:" + repository;
    }

    @Override
    public String toString() {
        return address.toString();
    }
}
