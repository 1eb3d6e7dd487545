package io.regolith.catalog;

import io.quarkus.panache.common.Page;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists the stored policies, also those that are not served. Every method blocks. */
@Singleton
public final class PolicyDirectory {
    private static final String NAME = "concat(p.repository, '/', p.groupName, '/', p.name, '/', p.version)";

    /** What can be true of a policy. Several can be at once. */
    public enum State {
        /** It has an active revision, and is not retired. */
        SERVED("p.active is not null and not p.retired"),
        LOCKED("p.locked"),
        /** A revision waits for approval. */
        HELD("p.held is not null"),
        /** The files that its source brought last were refused. */
        REJECTED("p.offered.state = REJECTED and not p.retired"),
        RETIRED("p.retired");

        private final String condition;

        State(String condition) {
            this.condition = condition;
        }
    }

    /**
     * Which policies to list.
     *
     * @param text is looked for anywhere in the full name, in any letter case
     * @param repositories null for all
     * @param after the name with which the page before ended, or empty
     */
    public record Search(
            String text, @Nullable State state, @Nullable Set<String> repositories, String after) {}

    /**
     * Where one policy stands.
     *
     * @param rejected the files that its source brought last, if they were refused
     * @param deletedAt since when its source has not held it
     */
    public record Entry(
            PolicyId id,
            String owner,
            Set<State> states,
            Instant updatedAt,
            @Nullable Revision active,
            @Nullable Revision held,
            @Nullable Revision rejected,
            @Nullable Instant deletedAt) {}

    public Optional<Entry> find(PolicyId id) {
        return Transactions.call(() -> PolicyRow.named(id).map(PolicyDirectory::describe));
    }

    /** In the order of their names. */
    public List<Entry> search(Search search, int limit) {
        List<String> conditions =
                new ArrayList<>(List.of(NAME + " > :after", "locate(lower(:text), lower(" + NAME + ")) > 0"));
        Map<String, Object> parameters = new HashMap<>(Map.of("after", search.after(), "text", search.text()));
        if (search.state() != null) {
            conditions.add(search.state().condition);
        }
        if (search.repositories() != null) {
            conditions.add("p.repository in :repositories");
            parameters.put("repositories", search.repositories());
        }
        String query = PolicyRow.WITH_REVISIONS + "where " + String.join(" and ", conditions) + " order by " + NAME;
        return Transactions.call(
                () -> PolicyRow.<PolicyRow>find(query, parameters).page(Page.ofSize(limit)).list().stream()
                        .map(PolicyDirectory::describe)
                        .toList());
    }

    private static Entry describe(PolicyRow policy) {
        RevisionRow offered = policy.offered;
        boolean rejected = offered != null && offered.state == Revision.State.REJECTED && !policy.retired;
        Set<State> states = EnumSet.allOf(State.class);
        states.removeIf(state -> !switch (state) {
            case SERVED -> policy.isServed();
            case LOCKED -> policy.locked;
            case HELD -> policy.held != null;
            case REJECTED -> rejected;
            case RETIRED -> policy.retired;
        });
        return new Entry(
                policy.policyId(),
                policy.owner,
                states,
                policy.updatedAt,
                describe(policy.active),
                describe(policy.held),
                rejected ? describe(offered) : null,
                policy.deletedAt);
    }

    private static @Nullable Revision describe(@Nullable RevisionRow revision) {
        return revision == null ? null : revision.describe();
    }
}
