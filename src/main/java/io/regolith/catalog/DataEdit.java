package io.regolith.catalog;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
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

    /** The changed document, which shares all that is not on the path. Throws an {@link InapplicableException}. */
    public RegoObject applyTo(RegoObject document) {
        if (operation == Operation.REMOVE && path.isEmpty()) {
            throw stoppedBy(Obstacle.ROOT_REMOVED);
        }
        if ((path.isEmpty() ? value : applyBelow(document, 0)) instanceof RegoObject changed) {
            return changed;
        }
        throw stoppedBy(Obstacle.ROOT_NOT_AN_OBJECT);
    }

    private RegoValue applyBelow(RegoValue parent, int level) {
        return switch (parent) {
            case RegoObject object -> applyToObject(object, level);
            case RegoArray array -> applyToArray(array, level);
            default -> throw stoppedBy(Obstacle.ABSENT);
        };
    }

    private RegoObject applyToObject(RegoObject object, int level) {
        RegoString key = RegoString.of(path.get(level));
        boolean last = level == path.size() - 1;
        if (last && operation == Operation.ADD) {
            return object.with(key, value);
        }
        RegoValue old = object.get(key);
        if (old == null) {
            throw stoppedBy(Obstacle.ABSENT);
        }
        if (!last) {
            return object.with(key, applyBelow(old, level + 1));
        }
        return operation == Operation.REMOVE ? object.without(key) : object.with(key, value);
    }

    private RegoArray applyToArray(RegoArray array, int level) {
        String segment = path.get(level);
        List<RegoValue> elements = new ArrayList<>(array.values());
        if (level < path.size() - 1) {
            int position = position(array, segment);
            elements.set(position, applyBelow(elements.get(position), level + 1));
        } else if (segment.equals("-") || segment.equals(Integer.toString(array.size()))) {
            if (operation != Operation.ADD) {
                throw stoppedBy(Obstacle.PAST_THE_END);
            }
            elements.add(value);
        } else {
            switch (operation) {
                case ADD -> elements.add(position(array, segment), value);
                case REPLACE -> elements.set(position(array, segment), value);
                case REMOVE -> elements.remove(position(array, segment));
            }
        }
        return RegoArray.copyOf(elements);
    }

    private int position(RegoArray array, String segment) {
        if (!INTEGER.matcher(segment).matches()) {
            throw stoppedBy(Obstacle.NOT_A_POSITION);
        }
        long position = Long.parseLong(segment);
        if (position < 0 || position >= array.size()) {
            throw stoppedBy(Obstacle.OUT_OF_RANGE);
        }
        return (int) position;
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
