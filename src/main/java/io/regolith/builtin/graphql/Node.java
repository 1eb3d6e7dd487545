package io.regolith.builtin.graphql;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A node of a syntax tree. A member that was never set, or that the shape lacks, reads as empty. */
final class Node {
    /** Roughly the heap behind a node and the Rego object that is made of it. */
    static final int BYTES = 256;

    private final Shape shape;
    private final int line;
    private final @Nullable Object[] contents;

    /** The line counts from 1, and is 0 in a tree that did not come from text. */
    Node(Shape shape, int line) {
        this.shape = shape;
        this.line = line;
        this.contents = new Object[shape.members().size()];
    }

    Shape shape() {
        return shape;
    }

    Node set(Member member, @Nullable Object content) {
        contents[shape.members().indexOf(member)] = content;
        return this;
    }

    private @Nullable Object get(Member member) {
        int position = shape.members().indexOf(member);
        return position < 0 ? null : contents[position];
    }

    String name() {
        return text(Member.NAME);
    }

    String text(Member member) {
        return get(member) instanceof String text ? text : "";
    }

    boolean flag(Member member) {
        return get(member) instanceof Boolean flag && flag;
    }

    ValueKind valueKind() {
        return get(Member.VALUE_KIND) instanceof ValueKind kind ? kind : ValueKind.VARIABLE;
    }

    @Nullable
    Node optional(Member member) {
        return (Node) get(member);
    }

    Node required(Member member) {
        Node node = optional(member);
        if (node == null) {
            throw unusable("lacks the member " + member.key());
        }
        return node;
    }

    List<Node> nodes(Member member) {
        return list(member);
    }

    List<String> texts(Member member) {
        return list(member);
    }

    @SuppressWarnings("unchecked") // Member.Content says what a list holds.
    private <T> List<T> list(Member member) {
        return get(member) instanceof List<?> list ? (List<T>) list : List.of();
    }

    /** Whether any member is a list with something in it. */
    boolean hasLists() {
        return shape.members().stream().anyMatch(member -> !list(member).isEmpty());
    }

    /** A copy of this definition with what its extensions add. */
    Node extendedBy(List<Node> extensions) {
        var extended = new Node(shape, line);
        for (Member member : shape.members()) {
            if (member.content() == Member.Content.NODES || member.content() == Member.Content.TEXTS) {
                List<Object> joined = new ArrayList<>(list(member));
                extensions.forEach(extension -> joined.addAll(extension.list(member)));
                extended.set(member, joined);
            } else {
                extended.set(member, get(member));
            }
        }
        return extended;
    }

    /** The nodes of a list by their names, which must differ. */
    Map<String, Node> byName(Member member) {
        Map<String, Node> named = new LinkedHashMap<>();
        for (Node node : nodes(member)) {
            String name = node.shape == Shape.VARIABLE_DEFINITION ? node.text(Member.VARIABLE) : node.name();
            if (named.put(name, node) != null) {
                throw node.invalid("the name \"" + name + "\" is given twice");
            }
        }
        return named;
    }

    BuiltinException invalid(String problem) {
        return BuiltinException.failed(line == 0 ? problem : problem + " on line " + line);
    }

    /** OPA crashes on such a tree, so there is no verdict to give. */
    static EvaluationException unusable(String problem) {
        return new EvaluationException(ErrorCode.BUILTIN, "the GraphQL syntax tree " + problem);
    }

    /** The tree as a policy sees it, without absent nodes and empty collections. */
    RegoObject toValue() {
        RegoObject.Builder object = RegoObject.builder();
        for (Member member : shape.members()) {
            RegoValue value =
                    switch (member.content()) {
                        case TEXT -> RegoString.of(text(member));
                        case TEXTS -> RegoArray.ofStrings(texts(member));
                        case FLAG -> RegoBoolean.of(flag(member));
                        case VALUE_KIND -> RegoNumber.of(valueKind().number());
                        case NODE -> get(member) instanceof Node node ? node.toValue() : RegoObject.EMPTY;
                        case NODES -> toValues(nodes(member));
                    };
            if (!(value instanceof RegoCollection collection && collection.isEmpty())) {
                object.put(member.key(), value);
            }
        }
        return object.build();
    }

    private static RegoArray toValues(List<Node> nodes) {
        List<RegoValue> values = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            values.add(node.toValue());
        }
        return RegoArray.copyOf(values);
    }
}
