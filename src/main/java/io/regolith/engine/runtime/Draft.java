package io.regolith.engine.runtime;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A collection that policy code is still filling. Values themselves never change, so input and data can be shared by
 * all threads: only a draft takes new entries, and only until it is first read as a value.
 */
abstract sealed class Draft {
    /** Roughly what a tree or list spends on one entry. */
    static final int ENTRY_BYTES = 48;

    /** The budget's used bytes that cannot be inside this draft's next entry; see {@code Handles.charge}. */
    long accountedBytes;

    /** The weight of the entries so far. */
    long weight;

    private long takenWeight;
    private @Nullable RegoValue finished;

    /** The weight gained since the last call. A head such as {@code p[a][b]} puts a draft into its parent again and again. */
    final long takeGrowth() {
        long growth = weight - takenWeight;
        takenWeight = weight;
        return growth;
    }

    final RegoValue finish() {
        if (finished == null) {
            finished = build();
        }
        return finished;
    }

    final boolean isFinished() {
        return finished != null;
    }

    abstract RegoValue build();

    /** A draft that takes elements without keys. */
    abstract static sealed class OfElements extends Draft {
        /** Whether the collection grew. */
        abstract boolean add(RegoValue element);
    }

    static final class OfArray extends OfElements {
        private final List<RegoValue> elements = new ArrayList<>();

        @Override
        boolean add(RegoValue element) {
            return elements.add(element);
        }

        @Override
        RegoValue build() {
            return RegoArray.copyOf(elements);
        }
    }

    static final class OfSet extends OfElements {
        private final Set<RegoValue> members = new TreeSet<>();

        @Override
        boolean add(RegoValue element) {
            return members.add(element);
        }

        @Override
        RegoValue build() {
            return RegoSet.copyOf(members);
        }
    }

    /** Its entries can be drafts too, because {@code with} and rule heads such as {@code p[a][b]} fill them later. */
    static final class OfObject extends Draft {
        private final RegoObject base;
        private final Map<RegoValue, Object> entries = new TreeMap<>();

        OfObject(RegoObject base) {
            this.base = base;
        }

        /** A value, a draft, or null. */
        @Nullable
        Object get(RegoValue key) {
            Object entry = entries.get(key);
            return entry != null ? entry : base.get(key);
        }

        /** Whether the key is new. */
        boolean put(RegoValue key, Object valueOrDraft) {
            return entries.put(key, valueOrDraft) == null;
        }

        @Override
        RegoValue build() {
            RegoObject.Builder object = base.toBuilder();
            entries.forEach(
                    (key, entry) -> object.put(key, entry instanceof Draft draft ? draft.finish() : (RegoValue) entry));
            return object.build();
        }
    }
}
