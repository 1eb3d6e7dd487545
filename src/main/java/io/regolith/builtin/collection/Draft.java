package io.regolith.builtin.collection;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A value that a patch is editing in place. Only what a path passes through is taken apart, and only once. */
sealed interface Draft {
    static Draft of(RegoValue value, Budget budget) {
        return switch (value) {
            case RegoArray array -> new OfArray(array, budget);
            case RegoCollection collection -> new OfKeyed(collection, budget);
            default -> new OfScalar(value);
        };
    }

    Draft child(RegoValue key);

    void insert(RegoValue key, RegoValue value);

    void remove(RegoValue key);

    RegoValue render();

    private static BuiltinException missing() {
        return BuiltinException.failed("a path names something that does not exist");
    }

    /** A value without parts, where every path ends. */
    record OfScalar(RegoValue render) implements Draft {
        @Override
        public Draft child(RegoValue key) {
            throw missing();
        }

        @Override
        public void insert(RegoValue key, RegoValue value) {
            throw missing();
        }

        @Override
        public void remove(RegoValue key) {
            throw missing();
        }
    }

    /** An object or a set, as its original and the keys whose values have been opened, replaced or removed. */
    final class OfKeyed implements Draft {
        private final Budget budget;
        private final Map<RegoValue, Optional<Draft>> edits = new TreeMap<>();
        private RegoCollection original;

        private OfKeyed(RegoCollection original, Budget budget) {
            this.original = original;
            this.budget = budget;
        }

        @Override
        public Draft child(RegoValue key) {
            settleMembersFor(key);
            return edits.computeIfAbsent(
                            key, _ -> Optional.ofNullable(original.get(key)).map(value -> of(value, budget)))
                    .orElseThrow(Draft::missing);
        }

        @Override
        public void insert(RegoValue key, RegoValue value) {
            if (original instanceof RegoSet && !key.equals(value)) {
                throw BuiltinException.failed("a path into a set must end with the value that is added");
            }
            settleMembersFor(key);
            edits.put(key, Optional.of(of(value, budget)));
        }

        @Override
        public void remove(RegoValue key) {
            child(key);
            edits.put(key, Optional.empty());
        }

        @Override
        public RegoCollection render() {
            if (edits.isEmpty()) {
                return original;
            }
            budget.steps((long) original.size() + edits.size());
            RegoObject.Builder entries = RegoObject.builder();
            for (int position = 0; position < original.size(); position++) {
                if (!edits.containsKey(original.keyAt(position))) {
                    entries.put(original.keyAt(position), original.valueAt(position));
                }
            }
            edits.forEach((key, edit) -> edit.ifPresent(draft -> entries.put(key, draft.render())));
            return original instanceof RegoSet ? RegoSet.copyOf(entries.build().values()) : entries.build();
        }

        /** Editing a set's member changes its key, so edits are applied before looking for one that can have any. */
        private void settleMembersFor(RegoValue key) {
            if (original instanceof RegoSet && key instanceof RegoCollection) {
                original = render();
                edits.clear();
            }
        }
    }

    /** An array. Its elements are listed on first use. */
    final class OfArray implements Draft {
        private static final RegoString END = RegoString.of("-");

        private final RegoArray original;
        private final Budget budget;
        private @Nullable List<Element> elements;

        private OfArray(RegoArray original, Budget budget) {
            this.original = original;
            this.budget = budget;
        }

        /**
         * The first time that OPA passes through an element, it takes the one that the array originally had at that
         * index, even if earlier operations have shifted the elements. RFC 6902 differs, but OPA is the judge.
         */
        @Override
        public Draft child(RegoValue key) {
            int index = index(key, elements().size() - 1);
            Draft opened = elements().get(index).opened();
            if (opened == null) {
                if (index >= original.size()) {
                    throw missing();
                }
                opened = of(original.valueAt(index), budget);
                elements().set(index, new Element(original.valueAt(index), opened));
            }
            return opened;
        }

        @Override
        public void insert(RegoValue key, RegoValue value) {
            int index = index(key, elements().size());
            budget.steps(1L + elements().size() - index);
            elements().add(index, new Element(value, of(value, budget)));
        }

        @Override
        public void remove(RegoValue key) {
            int index = index(key, elements().size() - 1);
            budget.steps((long) elements().size() - index);
            elements().remove(index);
        }

        @Override
        public RegoValue render() {
            if (elements == null) {
                return original;
            }
            budget.steps(elements.size());
            return RegoArray.copyOf(elements.stream().map(Element::render).toList());
        }

        private List<Element> elements() {
            if (elements == null) {
                budget.steps(original.size());
                elements = new ArrayList<>(original.size());
                for (RegoValue value : original.values()) {
                    elements.add(new Element(value, null));
                }
            }
            return elements;
        }

        private int index(RegoValue key, int last) {
            long index =
                    switch (key) {
                        case RegoNumber number -> number.asInteger().orElse(-1);
                        case RegoString text -> text.equals(END) ? elements().size() : parseIndex(text.value());
                        default -> -1;
                    };
            if (index < 0 || index > last) {
                throw BuiltinException.failed("a path has an index that is malformed or out of bounds");
            }
            return (int) index;
        }

        private static long parseIndex(String text) {
            try {
                return text.length() > 1 && text.startsWith("0")
                        ? -1
                        : RegoNumber.parse(text).asInteger().orElse(-1);
            } catch (NumberFormatException _) {
                return -1;
            }
        }

        private record Element(RegoValue value, @Nullable Draft opened) {
            RegoValue render() {
                return opened == null ? value : opened.render();
            }
        }
    }
}
