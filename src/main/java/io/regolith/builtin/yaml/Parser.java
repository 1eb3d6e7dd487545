package io.regolith.builtin.yaml;

import io.regolith.builtin.yaml.Node.Alias;
import io.regolith.builtin.yaml.Node.Anchor;
import io.regolith.builtin.yaml.Node.Entry;
import io.regolith.builtin.yaml.Node.Mapping;
import io.regolith.builtin.yaml.Node.Scalar;
import io.regolith.builtin.yaml.Node.Sequence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses YAML by recursive descent, accepting just what OPA's library does. SnakeYAML draws that line elsewhere, for
 * tabs, escapes, anchors and flow scalars, and {@code yaml.is_valid} shows the difference.
 *
 * <p>Between calls the cursor stands at a token. A {@code parent} is the indentation of the enclosing block collection.
 */
final class Parser {
    private static final int NO_PARENT = -1;
    private static final int MAX_IMPLICIT_KEY_LENGTH = 1024;
    private static final String MAY_FOLLOW_ANCHOR = "?:,]}%@`";

    private final Cursor cursor;
    private final ScalarScanner scalars;
    private final Tags tags;
    private final Allowance allowance;
    private final Map<String, Anchor> anchors = new HashMap<>();

    Parser(String text, Allowance allowance) {
        this.cursor = new Cursor(text);
        this.scalars = new ScalarScanner(cursor);
        this.tags = new Tags(cursor);
        this.allowance = allowance;
    }

    /** At least one. */
    List<Node> documents() throws YamlException {
        cursor.toNextToken(true);
        if (cursor.atMarker("...")) {
            throw cursor.malformed("there is no document for ... to end");
        }
        List<Node> documents = new ArrayList<>(List.of(document(true)));
        while (!cursor.at(Cursor.END)) {
            if (cursor.atMarker("...")) {
                passMarker();
            } else {
                documents.add(document(false));
            }
        }
        return documents;
    }

    private Node document(boolean first) throws YamlException {
        boolean needsMarker = !first || cursor.atDirective();
        tags.readDirectives();
        if (cursor.atMarker("---")) {
            passMarker();
        } else if (needsMarker) {
            throw unexpected("the end of the document, or --- to start one");
        }
        return blockNode(NO_PARENT, false, Properties.NONE);
    }

    private void passMarker() {
        cursor.advance("---".length());
        cursor.toNextToken(false);
    }

    /**
     * Parses a node that may span lines.
     *
     * @param inMapping whether the parent is a mapping, under whose keys a list need not be indented
     * @param above the anchor and the tag from earlier lines
     */
    private Node blockNode(int parent, boolean inMapping, Properties above) throws YamlException {
        Place start = cursor.place();
        if (leavesBlock(parent)) {
            return finish(above, empty());
        }
        if (cursor.at('|') || cursor.at('>')) {
            return finish(above, new Scalar(scalars.block(parent), Tags.STRING, start));
        }
        if (cursor.atIndicator('-') && (inMapping || start.column() > parent)) {
            return finish(above, blockSequence());
        }
        if (start.column() == parent) {
            return finish(above, empty());
        }
        if (cursor.atIndicator('?')) {
            return finish(above, blockMapping(start, null));
        }

        // Only what follows this line's node tells whether it is the whole value or the first key of a mapping.
        boolean mayBeKey = cursor.blockMayStart();
        Properties own = properties();
        if (!cursor.onLineOf(start) || cursor.at(Cursor.END) || cursor.at('|') || cursor.at('>')) {
            return blockNode(parent, inMapping, above.and(own, start));
        }
        Node node = inlineContent(parent, own);
        if (mayBeKey && endsKey(start)) {
            return finish(above, blockMapping(start, finish(own, node)));
        }
        return finish(above.and(own, start), node);
    }

    private boolean leavesBlock(int indent) {
        return cursor.atEndOfContent() || cursor.column() < indent;
    }

    private Sequence blockSequence() throws YamlException {
        Place start = cursor.place();
        allowance.enter(start);
        List<Node> items = new ArrayList<>();
        while (cursor.column() == start.column() && cursor.atIndicator('-')) {
            passBlockIndicator();
            items.add(blockNode(start.column(), false, Properties.NONE));
        }
        allowance.leave();
        return new Sequence(items, start);
    }

    private Mapping blockMapping(Place start, @Nullable Node firstKey) throws YamlException {
        allowance.enter(start);
        int indent = start.column();
        List<Entry> entries = new ArrayList<>();
        entries.add(firstKey == null ? blockEntry(indent) : withValue(firstKey, indent));
        while (!leavesBlock(indent)) {
            if (cursor.column() > indent || !cursor.blockMayStart()) {
                throw unexpected("a key in column " + (indent + 1));
            }
            entries.add(blockEntry(indent));
        }
        allowance.leave();
        return new Mapping(entries, start);
    }

    private Entry blockEntry(int indent) throws YamlException {
        if (cursor.atIndicator('?')) {
            passBlockIndicator();
            Node key = blockNode(indent, true, Properties.NONE);
            if (cursor.column() != indent || !cursor.atIndicator(':')) {
                return new Entry(key, finish(Properties.NONE, empty()));
            }
            passBlockIndicator();
            return new Entry(key, blockNode(indent, true, Properties.NONE));
        }
        Place start = cursor.place();
        Properties own = properties();
        Node key = finish(own, inlineContent(indent, own));
        if (!endsKey(start)) {
            throw start.malformed("a colon and a space must follow this key, on the same line");
        }
        return withValue(key, indent);
    }

    private Entry withValue(Node key, int indent) throws YamlException {
        cursor.pass(false);
        return new Entry(key, blockNode(indent, true, Properties.NONE));
    }

    private void passBlockIndicator() throws YamlException {
        if (!cursor.blockMayStart()) {
            throw cursor.malformed("this " + cursor.peek() + " must start a line, or be quoted");
        }
        cursor.pass(true);
    }

    /** Whether the colon of a key that began at {@code start} stands here. */
    private boolean endsKey(Place start) {
        return (cursor.inFlow() ? cursor.at(':') : cursor.atIndicator(':'))
                && cursor.onLineOf(start)
                && cursor.charactersSince(start) <= MAX_IMPLICIT_KEY_LENGTH;
    }

    /** An alias, a flow collection, or a plain or quoted scalar. After an anchor or a tag it may be left out. */
    private Node inlineContent(int parent, Properties own) throws YamlException {
        Place start = cursor.place();
        if (cursor.atEndOfContent()) {
            throw unexpected("a value");
        }
        return switch (cursor.peek()) {
            case '*' -> alias();
            case '[', '{' -> flowCollection(parent);
            case '"', '\'' -> new Scalar(scalars.quoted(), Tags.STRING, start);
            default -> {
                if (scalars.atPlain()) {
                    yield new Scalar(scalars.plain(parent), "", start);
                }
                if (own.isEmpty()) {
                    throw unexpected("a value");
                }
                yield empty();
            }
        };
    }

    private Node flowCollection(int parent) throws YamlException {
        Place start = cursor.place();
        boolean mapping = cursor.at('{');
        char close = mapping ? '}' : ']';
        List<Node> items = new ArrayList<>();
        List<Entry> entries = new ArrayList<>();
        allowance.enter(start);
        cursor.openFlow();
        while (!cursor.at(close)) {
            Place itemStart = cursor.place();
            boolean explicitKey = cursor.at('?');
            if (explicitKey) {
                cursor.pass(false);
            }
            Node node = explicitKey && mapping ? optionalFlowNode(parent) : flowNode(parent);
            boolean paired = explicitKey ? cursor.at(':') : endsKey(itemStart);
            if (mapping) {
                entries.add(flowEntry(node, paired, parent));
            } else if (paired || explicitKey) {
                items.add(new Mapping(List.of(flowEntry(node, paired, parent)), itemStart));
            } else {
                items.add(node);
            }
            if (cursor.at(',')) {
                cursor.pass(false);
            } else if (!cursor.at(close)) {
                throw unexpected("a comma or the " + close + " that closes line " + start.line());
            }
        }
        cursor.closeFlow();
        allowance.leave();
        return mapping ? new Mapping(entries, start) : new Sequence(items, start);
    }

    private Entry flowEntry(Node key, boolean paired, int parent) throws YamlException {
        if (paired) {
            cursor.pass(false);
        }
        return new Entry(key, paired ? optionalFlowNode(parent) : finish(Properties.NONE, empty()));
    }

    private Node optionalFlowNode(int parent) throws YamlException {
        return ",:]}".indexOf(cursor.peek()) < 0 ? flowNode(parent) : finish(Properties.NONE, empty());
    }

    private Node flowNode(int parent) throws YamlException {
        Properties own = properties();
        return finish(own, inlineContent(parent, own));
    }

    private Scalar empty() {
        return new Scalar("", "", cursor.place());
    }

    private Alias alias() throws YamlException {
        Place start = cursor.place();
        String name = anchorName();
        Anchor anchor = anchors.get(name);
        if (anchor == null) {
            throw start.malformed("no anchor &" + name + " comes before this alias");
        }
        return new Alias(name, anchor, start);
    }

    /** Reads an anchor and a tag, in either order. Outside brackets it stops at the end of the line. */
    private Properties properties() throws YamlException {
        Place start = cursor.place();
        Properties found = Properties.NONE;
        while ((cursor.at('&') || cursor.at('!')) && (cursor.inFlow() || cursor.onLineOf(start))) {
            if (cursor.at('&')) {
                var anchor = new Anchor();
                anchors.put(anchorName(), anchor);
                found = found.and(new Properties(anchor, null), start);
            } else {
                found = found.and(new Properties(null, tags.readTag()), start);
                endProperty();
            }
        }
        return found;
    }

    private String anchorName() throws YamlException {
        cursor.advance(1);
        String name = cursor.takeWhile(Tags::isNameCharacter);
        if (name.isEmpty() || !(Cursor.isSeparator(cursor.peek()) || MAY_FOLLOW_ANCHOR.indexOf(cursor.peek()) >= 0)) {
            throw cursor.malformed("the name after & or * must be letters, digits, - and _");
        }
        endProperty();
        return name;
    }

    private void endProperty() {
        cursor.skipTrailingComment();
        cursor.toNextToken(false);
    }

    private Node finish(Properties properties, Node content) throws YamlException {
        if (content instanceof Alias && !properties.isEmpty()) {
            throw content.place().malformed("an alias cannot have an anchor or a tag");
        }
        String tag = properties.tag();
        Node node = content instanceof Scalar scalar && tag != null && !tag.isEmpty()
                ? new Scalar(scalar.text(), tag, scalar.place())
                : content;
        if (properties.anchor() != null) {
            properties.anchor().bind(node);
        }
        return allowance.charge(node);
    }

    private YamlException unexpected(String expected) {
        return switch (cursor.peek()) {
            case '\t' -> scalars.tabAsIndentation();
            case ':' -> cursor.malformed("no key can end at this colon; check the indentation, or quote the value");
            case Cursor.END -> cursor.malformed("expected " + expected + ", but the text ends");
            default -> cursor.malformed("expected " + expected);
        };
    }

    /** What may be written before a node. */
    private record Properties(
            @Nullable Anchor anchor, @Nullable String tag) {
        static final Properties NONE = new Properties(null, null);

        boolean isEmpty() {
            return anchor == null && tag == null;
        }

        Properties and(Properties more, Place place) throws YamlException {
            if ((anchor != null && more.anchor != null) || (tag != null && more.tag != null)) {
                throw place.malformed("a value can have only one anchor and one tag");
            }
            return new Properties(anchor == null ? more.anchor : anchor, tag == null ? more.tag : tag);
        }
    }
}
