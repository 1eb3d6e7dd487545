package io.regolith.door.github;

import io.regolith.builtin.pattern.Globs;
import io.regolith.catalog.Content;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.validation.ConfigDocument;
import io.regolith.validation.Fault;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A repository's configuration for one check, and what is wrong with it. The rules turn each fault into a violation.
 *
 * @param value null if there is no file, or it cannot be parsed
 * @param faults each is {@code {path, msg}}
 */
public record RepoConfig(@Nullable RegoValue value, List<RegoObject> faults) {
    public static final RepoConfig MISSING = new RepoConfig(null, List.of());

    /** The input's member that holds the value. */
    static final String MEMBER = "repo_policy";

    private static final Set<String> KEYS_OF_GLOBS =
            Set.of("allowed_branches", "allowed_target_branches", "branch_rules");

    /** The configuration that a caller has put into an input document. */
    public static RepoConfig statedIn(RegoObject input, Check check) {
        RegoValue value = input.get(MEMBER);
        return value == null ? MISSING : of(check, value, _ -> MEMBER);
    }

    public static RepoConfig read(Check check, String file, Content content) {
        try {
            ConfigDocument document = ConfigDocument.parse(file, content);
            return of(check, document.value(), fault -> document.placeOf(fault).toString());
        } catch (CompileException malformed) {
            Diagnostic cause = malformed.diagnostics().getFirst();
            return unreadable(cause.location().toString(), cause.message());
        }
    }

    public static RepoConfig unreadable(String place, String problem) {
        return new RepoConfig(null, List.of(fault(List.of(), place + ": " + problem)));
    }

    private static RepoConfig of(Check check, RegoValue value, Function<Fault, String> place) {
        return new RepoConfig(
                value,
                Stream.concat(check.schema().faults(value).stream(), malformedGlobs(value, List.of(), false))
                        .limit(ConfigDocument.MAX_FAULTS)
                        .map(fault -> fault(fault.path(), place.apply(fault) + ": " + fault.message()))
                        .toList());
    }

    /** A schema cannot tell a glob's syntax. */
    private static Stream<Fault> malformedGlobs(RegoValue value, List<Object> path, boolean holdsGlobs) {
        if (holdsGlobs && value instanceof RegoString glob) {
            return Globs.flaw(glob.value()).map(flaw -> new Fault(path, "is not a valid glob: " + flaw)).stream();
        }
        if (!(value instanceof RegoCollection parts) || path.equals(List.of("policy", "metadata"))) {
            return Stream.empty();
        }
        return IntStream.range(0, parts.size()).boxed().flatMap(position -> {
            Object step = parts.keyAt(position) instanceof RegoString key ? key.value() : position;
            return malformedGlobs(
                    parts.valueAt(position),
                    Stream.concat(path.stream(), Stream.of(step)).toList(),
                    holdsGlobs || KEYS_OF_GLOBS.contains(step.toString()));
        });
    }

    private static RegoObject fault(List<Object> path, String message) {
        List<RegoValue> steps = path.stream()
                .map(step -> step instanceof Integer index ? RegoNumber.of(index) : RegoString.of(step.toString()))
                .toList();
        return RegoObject.builder()
                .put("path", RegoArray.copyOf(steps))
                .put("msg", message)
                .build();
    }
}
