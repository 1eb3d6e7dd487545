package io.regolith.catalog;

import io.regolith.value.DataTree;
import io.regolith.value.Kind;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One change of written data, with the meaning that JSON Patch gives it.
 *
 * @param path keys of objects and positions in arrays. A last segment of {@code -} is the end of an array
 * @param value means nothing to a removal
 */
public record DataEdit(Operation operation, List<String> path, RegoValue value) {
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,18}");

    /** The names are a stored format. */
    public enum Operation {
        ADD,
        REPLACE,
        REMOVE
    }

    /** Why an edit has no place in a document. */
    public enum Obstacle {
        ABSENT,
        NOT_A_POSITION,
        OUT_OF_RANGE,
        PAST_THE_END,
        ROOT_REMOVED,
        ROOT_NOT_AN_OBJECT
    }

    /** An edit has no place in the document. */
    public static final class InapplicableException extends RuntimeException {
        private final Obstacle obstacle;
        private final transient List<String> path;

        private InapplicableException(Obstacle obstacle, List<String> path) {
            super(obstacle.name(), null, false, false);
            this.obstacle = obstacle;
            this.path = path;
        }

        public Obstacle obstacle() {
            return obstacle;
        }

        public List<String> path() {
            return path;
        }
    }

    /** What a segment of a path finds in a stored value. */
    public static @Nullable RegoValue child(RegoValue parent, String segment) {
        if (parent instanceof RegoArray) {
            return INTEGER.matcher(segment).matches() ? parent.get(RegoNumber.of(Long.parseLong(segment))) : null;
        }
        return parent.get(RegoString.of(segment));
    }

    /** The changed document, which shares all that is on no path. Throws an {@link InapplicableException}. */
    static RegoObject applyAll(List<DataEdit> edits, RegoObject document) {
        var tree = new DataTree(document);
        for (DataEdit edit : edits) {
            if (edit.path.isEmpty()) {
                tree = edit.newRoot();
            } else {
                edit.applyBelow(tree);
            }
        }
        return (RegoObject) tree.value();
    }

    private DataTree newRoot() {
        if (operation == Operation.REMOVE) {
            throw stoppedBy(Obstacle.ROOT_REMOVED);
        }
        if (!(value instanceof RegoObject)) {
            throw stoppedBy(Obstacle.ROOT_NOT_AN_OBJECT);
        }
        return new DataTree(value);
    }

    private void applyBelow(DataTree root) {
        DataTree parent = root;
        for (String segment : path.subList(0, path.size() - 1)) {
            parent = Objects.requireNonNull(parent.child(existingKey(parent, segment)));
        }
        List<String> target = List.of(targetIn(parent));
        if (operation != Operation.ADD) {
            parent.remove(target);
        }
        if (operation != Operation.REMOVE) {
            parent.upsert(target, value);
        }
    }

    private String targetIn(DataTree parent) {
        String last = path.getLast();
        boolean atEnd =
                parent.kind() == Kind.ARRAY && (last.equals("-") || last.equals(Integer.toString(parent.length())));
        if (operation == Operation.ADD && (atEnd || parent.kind() == Kind.OBJECT)) {
            return last;
        }
        if (atEnd) {
            throw stoppedBy(Obstacle.PAST_THE_END);
        }
        return existingKey(parent, last);
    }

    private String existingKey(DataTree parent, String segment) {
        if (parent.kind() != Kind.ARRAY) {
            if (parent.child(segment) == null) {
                throw stoppedBy(Obstacle.ABSENT);
            }
            return segment;
        }
        if (!INTEGER.matcher(segment).matches()) {
            throw stoppedBy(Obstacle.NOT_A_POSITION);
        }
        long position = Long.parseLong(segment);
        if (position < 0 || position >= parent.length()) {
            throw stoppedBy(Obstacle.OUT_OF_RANGE);
        }
        return Long.toString(position);
    }

    private InapplicableException stoppedBy(Obstacle obstacle) {
        return new InapplicableException(obstacle, path);
    }

    /** A stored format. */
    RegoArray toJson() {
        return RegoArray.of(RegoString.of(operation.name()), RegoArray.ofStrings(path), value);
    }

    static DataEdit fromJson(RegoValue json) {
        List<RegoValue> fields = ((RegoArray) json).values();
        return new DataEdit(
                Operation.valueOf(((RegoString) fields.get(0)).value()),
                ((RegoArray) fields.get(1))
                        .values().stream()
                                .map(segment -> ((RegoString) segment).value())
                                .toList(),
                fields.get(2));
    }
}
