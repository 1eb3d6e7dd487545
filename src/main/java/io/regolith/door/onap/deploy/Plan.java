package io.regolith.door.onap.deploy;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.door.onap.tosca.PolicyRef;
import io.regolith.door.onap.tosca.ToscaPolicy;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What one change deploys and undeploys. It builds the files that follow from that, and stores nothing. */
public final class Plan {
    private final Deployed before;
    private final Map<String, PolicyRef> removed = new TreeMap<>();
    private final Map<String, ToscaPolicy> added = new LinkedHashMap<>();
    private final Set<String> named = new HashSet<>();

    Plan(Deployed before) {
        this.before = before;
    }

    /** The version of this name that is deployed once the plan, as far as it goes, has been carried out. */
    public Optional<PolicyRef> held(String name) {
        return Optional.ofNullable(added.get(name))
                .map(ToscaPolicy::ref)
                .or(() -> before.find(name).map(Deployed.Entry::ref).filter(_ -> !removed.containsKey(name)));
    }

    /** As {@link #held}, for all names. */
    public List<PolicyRef> allHeld() {
        return Stream.concat(
                        before.policies().stream().filter(ref -> !removed.containsKey(ref.name())),
                        deploying().stream())
                .toList();
    }

    /** Takes the place of another version, and changes nothing if this one is there. */
    public void deploy(ToscaPolicy policy) {
        PolicyRef ref = policy.ref();
        named.add(ref.name());
        if (!held(ref.name()).equals(Optional.of(ref))) {
            held(ref.name()).ifPresent(this::undeploy);
            added.put(ref.name(), policy);
        }
    }

    /** Changes nothing unless this version is there. */
    public void undeploy(PolicyRef ref) {
        if (held(ref.name()).equals(Optional.of(ref)) && added.remove(ref.name()) == null) {
            named.add(ref.name());
            removed.put(ref.name(), ref);
        }
    }

    List<PolicyRef> deploying() {
        return added.values().stream().map(ToscaPolicy::ref).toList();
    }

    List<PolicyRef> undeploying() {
        return List.copyOf(removed.values());
    }

    /** Also the names for which nothing had to change. */
    Set<String> named() {
        return named;
    }

    boolean isEmpty() {
        return added.isEmpty() && removed.isEmpty();
    }

    /**
     * Turns the files of the active revision into those of the next. The data of the policies that stay is taken as it
     * is now, so their patches outlast the change.
     *
     * @throws UnfitPolicyException if a new policy breaks a naming rule
     */
    void edit(Map<String, Content> files) {
        SortedMap<String, Deployed.Entry> entries = before.byName();
        RegoObject data = before.data();
        for (String name : removed.keySet()) {
            entries.remove(name);
            files.keySet().removeIf(path -> path.startsWith(folderOf(name)));
            data = PolicyData.without(data, DottedName.of(name).dataRoot().segments());
        }
        for (ToscaPolicy tosca : added.values()) {
            PolicyRef ref = tosca.ref();
            requireUnrelated(ref, entries.keySet());
            NativePolicy policy = NativePolicy.of(tosca);
            entries.put(
                    ref.name(),
                    new Deployed.Entry(ref, List.copyOf(policy.data().keySet())));
            // A file named for its package could pass for a test, as that of "smoke_test" would.
            policy.modules()
                    .forEach((key, module) -> files.put(folderOf(ref.name()) + key + "/" + PolicyFiles.POLICY, module));
            data = PolicyData.with(data, policy);
        }
        files.put(Deployed.LIST_FILE, before.nextListFile(entries.values()));
        files.put(PolicyFiles.DATA, Content.of(JsonWriter.PLAIN.toBytes(data)));
    }

    /** This is what gives each policy its packages and its data to itself. */
    private static void requireUnrelated(PolicyRef policy, Set<String> others) {
        for (String other : others) {
            if (hidesDataOf(policy.name(), other) || hidesDataOf(other, policy.name())) {
                throw new UnfitPolicyException(
                        policy,
                        "the package of one of %s and %s lies in the data of the other"
                                .formatted(policy.name(), other));
            }
            boolean parent = other.startsWith(policy.name() + ".");
            if (parent || policy.name().startsWith(other + ".")) {
                throw new UnfitPolicyException(
                        policy,
                        "%s is %s of deployed policy %s".formatted(policy.name(), parent ? "parent" : "child", other));
            }
        }
    }

    /** The rules of a policy {@code node.a} would pass for the data of the policy {@code a}. */
    private static boolean hidesDataOf(String name, String other) {
        DottedName packages = DottedName.of(name);
        DottedName data = DottedName.of(other).dataRoot();
        return packages.covers(data) || data.covers(packages);
    }

    private static String folderOf(String name) {
        return "policies/" + name + "/";
    }
}
