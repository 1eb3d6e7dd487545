package io.regolith.door.onap.deploy;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Content;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import io.regolith.door.onap.tosca.PolicyRef;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is deployed in one snapshot. All modules form one policy, so that they can refer to each other. The list of what
 * they came from is a file of the same revision, and so is rolled back with them.
 */
public final class Deployed {
    public static final String REPOSITORY = "_onap";
    public static final PolicyId POLICY = new PolicyId(REPOSITORY, "opa", "deployed", "1");

    static final String LIST_FILE = "deployed.json";

    private static final LoadingCache<Content, SortedMap<String, Entry>> PARSED =
            Caffeine.newBuilder().weakKeys().build(Deployed::parse);

    private final @Nullable ServedPolicy served;
    private final SortedMap<String, Entry> byName;

    private Deployed(@Nullable ServedPolicy served) {
        this.served = served;
        this.byName = served == null
                ? Collections.emptySortedMap()
                : PARSED.get(served.files().find(LIST_FILE).orElseThrow());
    }

    /** One deployed policy. */
    public record Entry(PolicyRef ref, List<DottedName> dataKeys) {
        private static Entry of(Members stored) {
            return new Entry(
                    PolicyRef.of(stored),
                    stored.list("dataKeys").stream()
                            .map(key -> DottedName.of(((RegoString) key).value()))
                            .toList());
        }

        private RegoObject toJson() {
            List<String> keys = dataKeys.stream().map(DottedName::toString).toList();
            return ref.toJson().toBuilder()
                    .put("dataKeys", RegoArray.ofStrings(keys))
                    .build();
        }
    }

    /** Throws a {@link Problem} with status 503 if the snapshot is not loaded yet. */
    public static Deployed in(Snapshot snapshot) {
        if (!snapshot.isLoaded()) {
            throw unavailable("the policies are still being loaded");
        }
        return new Deployed(snapshot.find(POLICY).orElse(null));
    }

    /** Empty until the first deployment. */
    public Optional<RevisionId> revision() {
        return Optional.ofNullable(served).map(ServedPolicy::revision);
    }

    public Optional<Entry> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Sorted by name. */
    public List<PolicyRef> policies() {
        return byName.values().stream().map(Entry::ref).toList();
    }

    /** The document {@code data} as decisions see it, patches included. */
    public RegoObject data() {
        return switch (served == null ? null : served.body()) {
            case null -> RegoObject.EMPTY;
            case Executable executable -> executable.data();
            case ServedPolicy.Unusable(String reason) -> throw unavailable(reason);
        };
    }

    SortedMap<String, Entry> byName() {
        return new TreeMap<>(byName);
    }

    /** Names the patches that went into the revision, so one that only undoes them differs from the one before. */
    Content nextListFile(Collection<Entry> entries) {
        RegoArray policies =
                RegoArray.copyOf(entries.stream().map(Entry::toJson).toList());
        long dataVersion = served == null ? 0 : served.liveData().version();
        return Content.of(JsonWriter.PLAIN.toBytes(RegoObject.builder()
                .put("policies", policies)
                .put("dataVersion", dataVersion)
                .build()));
    }

    private static SortedMap<String, Entry> parse(Content file) throws JsonException {
        SortedMap<String, Entry> entries = new TreeMap<>();
        Members.of(new JsonReader(Limits.MAX_DEPTH).read(file.bytes()), LIST_FILE).objects("policies").stream()
                .map(Entry::of)
                .forEach(entry -> entries.put(entry.ref().name(), entry));
        return entries;
    }

    private static Problem unavailable(String reason) {
        return new Problem(503, "unavailable", reason);
    }
}
