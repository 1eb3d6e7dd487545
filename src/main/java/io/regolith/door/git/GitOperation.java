package io.regolith.door.git;

import static java.util.stream.Collectors.joining;

import io.regolith.http.Problem;
import io.regolith.validation.Fault;
import io.regolith.value.Lookup;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A push or a fetch, with the facts that its Git host or the hook knows.
 *
 * @param refs each as {@code operation.json} describes it
 * @param fromHook whether the hook reports it, and so only a limit or a mishap can have left out its commits
 * @param dryRun whether nothing will follow from an allow
 */
record GitOperation(
        String repository,
        Action action,
        @Nullable String protocol,
        RegoObject identity,
        List<RegoObject> refs,
        boolean fromHook,
        boolean dryRun) {

    /** What is done to the repository. */
    enum Action {
        PUSH,
        FETCH
    }

    /** Reads the body of a direct question. */
    static GitOperation of(RegoValue body) {
        List<Fault> faults = Schemas.ofOperation().faults(body);
        if (!faults.isEmpty()) {
            throw Problem.invalid(faults.stream().map(Fault::message).collect(joining("; ")));
        }
        var request = (RegoObject) body;
        boolean fetch = Lookup.text(request, "action")
                .filter(Set.of("git:fetch", "git:upload-pack")::contains)
                .isPresent();
        return new GitOperation(
                Checked.text(request, "repository"),
                fetch ? Action.FETCH : Action.PUSH,
                Lookup.text(request, "protocol").orElse(null),
                Lookup.object(request, "identity"),
                Checked.objects(request, "refs"),
                /* fromHook= */ false,
                RegoBoolean.TRUE.equals(request.get("dry_run")));
    }

    /** The names of the refs whose {@code operation} is this one. */
    List<String> refsThat(String operation) {
        return refs.stream()
                .filter(change -> Lookup.text(change, "operation").equals(Optional.of(operation)))
                .map(change -> Checked.text(change, "ref"))
                .toList();
    }

    /** The input of the rules and of a team's own policies. */
    RegoObject toInput(Bound bound, Map<String, String> creators) {
        RegoObject.Builder input = RegoObject.builder()
                .put("repository", repository)
                .put("action", action == Action.FETCH ? "git:fetch" : "git:push")
                .put("from_hook", fromHook)
                .put("identity", bound.withGroups(identity))
                .put(
                        "refs",
                        RegoArray.copyOf(refs.stream()
                                .map(change -> withCreator(change, creators))
                                .toList()))
                .put("bound", bound.toInput(identity));
        return (protocol == null ? input : input.put("protocol", protocol)).build();
    }

    private static RegoObject withCreator(RegoObject change, Map<String, String> creators) {
        String creator = creators.get(Checked.text(change, "ref"));
        return creator == null
                ? change
                : change.toBuilder().put("creator", creator).build();
    }
}
