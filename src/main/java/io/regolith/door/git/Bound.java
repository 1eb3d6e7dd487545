package io.regolith.door.git;

import io.regolith.catalog.PolicyId;
import io.regolith.decision.gate.RepositoryPattern;
import io.regolith.value.Lookup;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The documents that apply to one Git repository, in the form in which the rules take them. */
final class Bound {
    private final Documents documents;
    private final String repository;
    private final SortedMap<String, RegoObject> policies = new TreeMap<>();
    private final SortedMap<String, RegoObject> accessLists = new TreeMap<>();
    private final Set<PolicyId> teamPolicies = new TreeSet<>();
    private final List<RegoObject> missing = new ArrayList<>();

    Bound(Documents documents, String repository) {
        this.documents = documents;
        this.repository = repository;
        applying(DocumentKind.BINDING).forEach(binding -> {
            take(binding, "policies", DocumentKind.POLICY, policies);
            take(binding, "accessLists", DocumentKind.ACCESS_LIST, accessLists);
            teamPolicies.addAll(teamPoliciesOf(binding.value()));
        });
    }

    static List<PolicyId> teamPoliciesOf(RegoObject binding) {
        return Checked.texts(binding, "rego").stream().map(PolicyId::parse).toList();
    }

    List<PolicyId> teamPolicies() {
        return List.copyOf(teamPolicies);
    }

    boolean hasAccessList() {
        return !accessLists.isEmpty();
    }

    /** Which of {@code commits}, {@code paths} and {@code signatures} a hook must gather. */
    Set<String> needs() {
        if (!teamPolicies.isEmpty()) {
            return new TreeSet<>(List.of("commits", "paths", "signatures"));
        }
        return policies.values().stream()
                .flatMap(policy -> Checked.objects(Lookup.object(policy, "spec"), "rules").stream())
                .flatMap(rule -> Checked.objects(rule, "conditions").stream())
                .flatMap(Bound::neededFor)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The caller's identity with the user's groups, which stay unknown if the user is. */
    RegoObject withGroups(RegoObject identity) {
        String user = Lookup.text(identity, "user").orElse(null);
        if (user == null) {
            return identity;
        }
        List<String> groups = applying(DocumentKind.GROUP)
                .filter(group -> Checked.texts(group.value(), "members").contains(user))
                .map(group -> group.name().name())
                .toList();
        return identity.toBuilder().put("groups", RegoArray.ofStrings(groups)).build();
    }

    /** The input's {@code bound}. Of the contributors' records it has only those of this identity. */
    RegoObject toInput(RegoObject identity) {
        List<RegoObject> namedLists = accessLists.entrySet().stream()
                .map(list ->
                        list.getValue().toBuilder().put("name", list.getKey()).build())
                .toList();
        return RegoObject.builder()
                .put("policies", RegoArray.copyOf(policies.values()))
                .put("access_lists", RegoArray.copyOf(namedLists))
                .put("contributions", RegoArray.copyOf(contributions(identity)))
                .put(
                        "rego",
                        RegoArray.ofStrings(
                                teamPolicies.stream().map(PolicyId::toString).toList()))
                .put("missing", RegoArray.copyOf(missing))
                .build();
    }

    /** The names under which an access list knows a pusher, the user's first. */
    static List<String> subjects(RegoObject identity) {
        return Stream.of("user", "key_id")
                .flatMap(key -> Lookup.text(identity, key).stream())
                .toList();
    }

    private List<RegoObject> contributions(RegoObject identity) {
        List<String> subjects = subjects(identity);
        return applying(DocumentKind.CONTRIBUTORS)
                .map(Document::value)
                .flatMap(list -> Checked.objects(list, "contributors").stream()
                        .filter(contributor -> subjects.contains(Checked.text(contributor, "sub")))
                        .map(contributor -> contributor.toBuilder()
                                .put("level", Lookup.text(list, "level").orElse("repository"))
                                .build()))
                .toList();
    }

    /** Only a group can be without patterns, and then it counts everywhere. */
    private Stream<Document> applying(DocumentKind kind) {
        return documents.ofKind(kind).stream().filter(document -> {
            List<String> patterns = Checked.texts(document.value(), "repositories");
            return patterns.isEmpty()
                    || patterns.stream().anyMatch(pattern -> RepositoryPattern.matches(pattern, repository));
        });
    }

    private void take(Document binding, String key, DocumentKind kind, Map<String, RegoObject> taken) {
        for (String name : Checked.texts(binding.value(), key)) {
            documents
                    .find(new DocumentName(kind, name))
                    .ifPresentOrElse(
                            document -> taken.put(name, document.value()),
                            () -> missing.add(RegoObject.builder()
                                    .put("binding", binding.name().name())
                                    .put("kind", kind.noun())
                                    .put("name", name)
                                    .build()));
        }
    }

    private static Stream<String> neededFor(RegoObject condition) {
        return switch (Checked.text(condition, "type")) {
            case "commit_signature" -> Stream.of("commits", "signatures");
            case "commit_metadata" -> Stream.of("commits");
            case "path_filter" -> Stream.of("paths");
            default ->
                Set.of("git.commit_count", "git.linear").contains(Checked.text(condition, "key"))
                        ? Stream.of("commits")
                        : Stream.empty();
        };
    }
}
