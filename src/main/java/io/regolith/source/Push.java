package io.regolith.source;

import io.regolith.value.Lookup;
import io.regolith.value.RegoValue;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;

/** A Git host's account of a push. It is only a hint to sync sooner: no URL or commit in it is ever used. */
public record Push(RegoValue payload) {

    /** Whether the push can have changed what this address serves. */
    public boolean concerns(Address address) {
        return address instanceof Address.Git git && isOfRepository(git) && isToRef(git);
    }

    /** Only the last segment is compared, since the source may go through a mirror or another protocol. */
    private boolean isOfRepository(Address.Git git) {
        return Stream.of(
                        text("repository", "full_name"),
                        text("repository", "clone_url"),
                        text("project", "path_with_namespace"),
                        text("project", "git_http_url"))
                .flatMap(Optional::stream)
                .anyMatch(name -> Address.lastSegmentOf(name).equalsIgnoreCase(git.lastSegment()));
    }

    private boolean isToRef(Address.Git git) {
        String pushed = text("ref").orElse("");
        Optional<String> defaultBranch =
                text("repository", "default_branch").or(() -> text("project", "default_branch"));
        return git.ref()
                .or(() -> defaultBranch.map(branch -> Constants.R_HEADS + branch))
                .map(pushed::equals)
                .orElse(pushed.startsWith(Constants.R_HEADS));
    }

    private Optional<String> text(String... path) {
        return Lookup.text(payload, path);
    }
}
