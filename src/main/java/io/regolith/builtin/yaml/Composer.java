package io.regolith.builtin.yaml;

import io.regolith.builtin.number.ShortestText;
import io.regolith.builtin.yaml.Node.Alias;
import io.regolith.builtin.yaml.Node.Entry;
import io.regolith.builtin.yaml.Node.Mapping;
import io.regolith.builtin.yaml.Node.Scalar;
import io.regolith.builtin.yaml.Node.Sequence;
import io.regolith.builtin.yaml.Scalars.Exact;
import io.regolith.builtin.yaml.Scalars.Real;
import io.regolith.builtin.yaml.Scalars.Time;
import io.regolith.builtin.yaml.YamlException.Reason;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the value of a parsed document: expands aliases, applies merge keys and turns keys into strings. A node is
 * charged each time that it is looked at, so the allowance bounds the time too.
 */
final class Composer {
    // OPA lets aliases supply 99% of a small document's nodes, falling evenly to 10% of a large one's.
    private static final int TINY_DOCUMENT = 1000;
    private static final double SMALL_DOCUMENT = 400_000;
    private static final double LARGE_DOCUMENT = 4_000_000;
    private static final double SMALL_ALIASED_SHARE = 0.99;
    private static final double LARGE_ALIASED_SHARE = 0.10;

    private final Allowance allowance;
    private final Set<Alias> expanding = Collections.newSetFromMap(new IdentityHashMap<>());
    private long nodes = 1;
    private long aliasedNodes;

    Composer(Allowance allowance) {
        this.allowance = allowance;
    }

    RegoValue value(Node node) throws YamlException {
        count(node);
        return switch (node) {
            case Scalar scalar -> scalar(scalar);
            case Sequence sequence -> array(sequence);
            case Mapping mapping -> object(mapping);
            case Alias alias -> {
                RegoValue value = value(open(alias));
                expanding.remove(alias);
                yield value;
            }
        };
    }

    private static RegoValue scalar(Scalar scalar) throws YamlException {
        return switch (Scalars.of(scalar)) {
            case Exact(RegoValue value) -> value;
            case Time(String text) -> RegoString.of(text);
            case Real(double value) when Double.isFinite(value) -> RegoNumber.parse(ShortestText.JSON.of(value));
            case Real _ -> throw scalar.place().malformed("JSON has no number for " + scalar.text());
        };
    }

    private RegoArray array(Sequence sequence) throws YamlException {
        allowance.enter(sequence.place());
        List<RegoValue> elements = new ArrayList<>(sequence.items().size());
        for (Node item : sequence.items()) {
            elements.add(value(item));
        }
        allowance.leave();
        return RegoArray.copyOf(elements);
    }

    private RegoObject object(Mapping mapping) throws YamlException {
        allowance.enter(mapping.place());
        Contents contents = contents(mapping);
        Map<String, RegoValue> members = new HashMap<>();
        boolean stringKeys = true;
        for (Entry entry : contents.entries()) {
            Scalar key = key(entry.key());
            stringKeys &= key.tag().equals(Tags.STRING) || (key.tag().isEmpty() && Scalars.isString(Scalars.of(key)));
            members.put(name(key), value(entry.value()));
        }
        merge(contents.merged(), members, stringKeys);
        allowance.leave();
        RegoObject.Builder object = RegoObject.builder();
        members.forEach(object::put);
        return object.build();
    }

    /**
     * Adds the members that are still missing, so an earlier source wins.
     *
     * @param stringKeys whether the receiving mapping has only strings for keys. Then keys arrive as they were spelled.
     */
    private void merge(List<Node> sources, Map<String, RegoValue> members, boolean stringKeys) throws YamlException {
        for (Node source : sources) {
            count(source);
            if (!((source instanceof Alias alias ? open(alias) : source) instanceof Mapping mapping)) {
                throw source.place().malformed("<< can merge only a mapping, or a list of mappings");
            }
            allowance.enter(source.place());
            Contents contents = contents(mapping);
            for (Entry entry : contents.entries()) {
                Scalar key = key(entry.key());
                String name = stringKeys ? spelling(key) : name(key);
                if (name != null && !name.equals(Scalars.MERGE_KEY) && !members.containsKey(name)) {
                    members.put(name, value(entry.value()));
                }
            }
            merge(contents.merged(), members, stringKeys);
            allowance.leave();
            expanding.remove(source);
        }
    }

    /** A mapping's own entries, one for each key, and what it merges. */
    private record Contents(List<Entry> entries, List<Node> merged) {}

    /** Of two equal keys the later value stays, and the earlier is never looked at. */
    private Contents contents(Mapping mapping) throws YamlException {
        List<Entry> entries = new ArrayList<>();
        List<Node> merged = new ArrayList<>();
        Map<String, Integer> positions = new HashMap<>();
        Set<String> spellings = new HashSet<>();
        boolean merges = false;
        for (Entry entry : mapping.entries()) {
            Node key = allowance.charge(entry.key());
            if (key instanceof Scalar scalar && scalar.isMergeKey()) {
                merged.addAll(entry.value() instanceof Sequence sources ? sources.items() : List.of(entry.value()));
                if (!merges) {
                    requireNewSpelling(key, spellings);
                }
                merges = true;
                continue;
            }
            String name = key instanceof Scalar scalar && !isPlainTimestamp(scalar) ? nameOrNull(scalar) : null;
            Integer earlier = name == null ? null : positions.putIfAbsent(name, entries.size());
            if (earlier == null) {
                requireNewSpelling(key, spellings);
                entries.add(entry);
            } else {
                entries.set(earlier, new Entry(entries.get(earlier).key(), entry.value()));
            }
        }
        return new Contents(entries, merged);
    }

    private static boolean isPlainTimestamp(Scalar scalar) {
        return scalar.tag().isEmpty() && Timestamps.matches(scalar.text());
    }

    /** OPA refuses keys that are spelled alike unless one replaces the other, as with {@code 0x1} and {@code "0x1"}. */
    private static void requireNewSpelling(Node key, Set<String> spellings) throws YamlException {
        boolean fresh =
                switch (key) {
                    case Scalar scalar -> spellings.add("'" + scalar.text());
                    case Alias alias -> spellings.add("*" + alias.name());
                    case Sequence _, Mapping _ -> true;
                };
        if (!fresh) {
            throw key.place().malformed("this key is already in the mapping");
        }
    }

    private Scalar key(Node key) throws YamlException {
        tally(key);
        if (!(key.target() instanceof Scalar scalar)) {
            throw key.place().malformed("a list or a mapping cannot be a key");
        }
        return key instanceof Alias ? allowance.charge(scalar) : scalar;
    }

    private static String name(Scalar key) throws YamlException {
        String name = nameOrNull(key);
        if (name == null) {
            throw key.place().malformed("a key must be a string, a number or a boolean; quote this one");
        }
        return name;
    }

    private static @Nullable String nameOrNull(Scalar key) throws YamlException {
        return switch (Scalars.of(key)) {
            case Exact(RegoString string) -> string.value();
            case Exact(RegoNull _), Time _ -> null;
            case Exact(RegoValue value) -> value.toString();
            case Real(double value) -> name((float) value);
        };
    }

    /** A key keeps only the precision of a {@code float}. */
    private static String name(float key) {
        if (Float.isFinite(key)) {
            return ShortestText.GENERAL.ofFloat(key);
        }
        return Float.isNaN(key) ? ".nan" : key > 0 ? ".inf" : "-.inf";
    }

    private static @Nullable String spelling(Scalar key) throws YamlException {
        return switch (Scalars.of(key)) {
            case Exact(RegoString string) -> string.value();
            case Exact(RegoNull _) -> null;
            case Exact _, Real _, Time _ -> key.text();
        };
    }

    private Node open(Alias alias) throws YamlException {
        if (!expanding.add(alias)) {
            throw alias.place().malformed("the value of &" + alias.name() + " contains itself");
        }
        return alias.target();
    }

    private void count(Node node) throws YamlException {
        tally(allowance.charge(node));
    }

    private void tally(Node node) throws YamlException {
        nodes++;
        aliasedNodes += expanding.isEmpty() ? 0 : 1;
        double size = Math.clamp((nodes - SMALL_DOCUMENT) / (LARGE_DOCUMENT - SMALL_DOCUMENT), 0, 1);
        double allowedShare = SMALL_ALIASED_SHARE - size * (SMALL_ALIASED_SHARE - LARGE_ALIASED_SHARE);
        if (nodes > TINY_DOCUMENT && aliasedNodes > allowedShare * nodes) {
            throw new YamlException(
                    Reason.TOO_MANY_ALIASES,
                    "the YAML passed the limit on aliases, which may supply %d%% of its values"
                            .formatted(Math.round(100 * allowedShare)),
                    node.place());
        }
    }
}
