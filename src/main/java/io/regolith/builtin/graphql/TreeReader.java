package io.regolith.builtin.graphql;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.value.JsonWriter;
import io.regolith.value.Kind;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a syntax tree that a policy supplies as an object. Unknown keys are ignored, as in OPA. */
final class TreeReader {
    /** In these, OPA heeds the case of keys, and drops comments and descriptions. */
    private static final Set<Shape> WITH_SELECTIONS =
            Set.of(Shape.OPERATION, Shape.FRAGMENT, Shape.FIELD, Shape.INLINE_FRAGMENT);

    /** OPA takes a selection for the first of these that fits, so even a fragment that it parsed comes back a field. */
    private static final List<Shape> SELECTION_GUESSES =
            List.of(Shape.FIELD, Shape.FRAGMENT_SPREAD, Shape.INLINE_FRAGMENT);

    private final Budget budget;
    private long nodes;

    TreeReader(Budget budget) {
        this.budget = budget;
    }

    Node read(Shape shape, RegoValue value) {
        budget.step();
        budget.require(++nodes, Node.BYTES);
        var node = new Node(shape, 0);
        if (value instanceof RegoNull) {
            return node;
        }
        if (!(value instanceof RegoObject given)) {
            throw misplaced(value, "a node");
        }
        RegoObject object = JsonWriter.withStringKeys(given);
        for (int position = 0; position < object.size(); position++) {
            Member member = member(shape, ((RegoString) object.keyAt(position)).value());
            if (member != null && !(object.valueAt(position) instanceof RegoNull)) {
                node.set(member, content(member, object.valueAt(position)));
            }
        }
        return node;
    }

    private static @Nullable Member member(Shape shape, String key) {
        boolean exact = WITH_SELECTIONS.contains(shape);
        for (Member member : shape.members()) {
            if (exact ? member.key().value().equals(key) : member.key().value().equalsIgnoreCase(key)) {
                return exact && (member == Member.COMMENT || member == Member.DESCRIPTION) ? null : member;
            }
        }
        return null;
    }

    private Object content(Member member, RegoValue value) {
        return switch (member.content()) {
            case TEXT -> text(value);
            case TEXTS -> elements(value).stream().map(TreeReader::text).toList();
            case FLAG -> flag(value);
            case VALUE_KIND -> valueKind(value);
            case NODE -> read(member.shape(), value);
            case NODES -> {
                List<Node> list = new ArrayList<>();
                for (RegoValue element : elements(value)) {
                    Node node = member == Member.SELECTIONS ? selection(element) : read(member.shape(), element);
                    if (node != null) {
                        list.add(node);
                    }
                }
                yield list;
            }
        };
    }

    private @Nullable Node selection(RegoValue value) {
        for (Shape guess : SELECTION_GUESSES) {
            try {
                return read(guess, value);
            } catch (BuiltinException _) {
                // Try the next shape. OPA drops a selection that fits none.
            }
        }
        return null;
    }

    private static String text(RegoValue value) {
        return switch (value) {
            case RegoString string -> Utf8.wellFormed(string.value());
            case RegoNull _ -> "";
            default -> throw misplaced(value, "a string");
        };
    }

    private static boolean flag(RegoValue value) {
        if (value instanceof RegoBoolean flag) {
            return flag.value();
        }
        throw misplaced(value, "a boolean");
    }

    private static ValueKind valueKind(RegoValue value) {
        if (!(value instanceof RegoNumber number && number.isLong())) {
            throw misplaced(value, "an integer");
        }
        for (ValueKind kind : ValueKind.values()) {
            if (kind.number() == number.longValue()) {
                return kind;
            }
        }
        throw Node.unusable("has a value of the unknown kind " + number);
    }

    private static List<RegoValue> elements(RegoValue value) {
        if (value instanceof RegoCollection collection && collection.kind() != Kind.OBJECT) {
            return collection.values();
        }
        throw misplaced(value, "an array");
    }

    private static BuiltinException misplaced(RegoValue value, String expected) {
        return BuiltinException.failed(
                "the syntax tree has a value of type " + value.kind().typeName() + " in place of " + expected);
    }
}
