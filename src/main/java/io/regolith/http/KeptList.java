package io.regolith.http;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Snapshot;
import io.regolith.release.Draft;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;

/**
 * What a door knows of the policies that its users have stored: a list in one file of a revision, so that it is in the
 * snapshot and is rolled back with the Rego.
 */
public final class KeptList<T> {
    /** Of one entry without its Rego. Every write stores the whole list again. */
    public static final int MAX_ENTRY_BYTES = 16 << 10;

    private static final String FILE = "policies.json";
    private static final JsonReader JSON = new JsonReader(8);

    private final PolicyId policy;
    private final LoadingCache<PolicyFiles, List<T>> read;

    /** The reader makes an entry of its JSON and the revision's other files. */
    public KeptList(PolicyId policy, BiFunction<Members, PolicyFiles, T> reader) {
        this.policy = policy;
        this.read = Caffeine.newBuilder()
                .weakKeys()
                .build(files -> entries(files).stream()
                        .map(entry -> reader.apply(Members.of(entry), files))
                        .toList());
    }

    /** In the order in which they were written. Cheap after the first call for a revision. */
    public List<T> in(PolicyFiles files) {
        return read.get(files);
    }

    /** Empty before the first write. */
    public List<T> in(Snapshot snapshot) {
        if (!snapshot.isLoaded()) {
            throw Problem.unavailable("the policies are still being loaded");
        }
        return snapshot.find(policy).map(served -> in(served.files())).orElse(List.of());
    }

    /** Makes these entries and files the policy's next revision. */
    public void put(Draft draft, List<RegoObject> entries, Map<String, Content> otherFiles) {
        var json = new StringJoiner(",\n", "[\n", "\n]\n");
        for (RegoObject entry : entries) {
            String line = JsonWriter.PLAIN.toText(entry);
            if (Utf8.encode(line).length > MAX_ENTRY_BYTES) {
                String detail = "a policy's fields other than its Rego may take at most %d bytes as JSON";
                throw new Problem(400, "policy_too_large", detail.formatted(MAX_ENTRY_BYTES));
            }
            json.add(line);
        }
        Map<String, Content> files = new HashMap<>(otherFiles);
        files.put(FILE, Content.of(json.toString()));
        draft.put(policy, files);
    }

    private static List<RegoValue> entries(PolicyFiles files) {
        Content file = files.find(FILE)
                .orElseThrow(() -> new EvaluationException(ErrorCode.INTERNAL, "the revision has no " + FILE));
        try {
            if (JSON.read(file.bytes()) instanceof RegoArray entries) {
                return entries.values();
            }
            throw new EvaluationException(ErrorCode.INTERNAL, FILE + " holds no list");
        } catch (JsonException damaged) {
            throw new EvaluationException(ErrorCode.INTERNAL, FILE + " is not JSON: " + damaged.getMessage());
        }
    }
}
