package io.regolith.builtin.text;

import io.regolith.builtin.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of many keys starts at each position of a text, in time linear in both. It is an Aho-Corasick automaton
 * over the reversed keys, run over the text from its end.
 */
final class KeyIndex {
    static final int NONE = -1;

    /** Keys of this total length are quicker to try one by one. */
    private static final int FEW_CHARS = 128;

    /** A node, its map and its entry in its parent's map. */
    private static final int NODE_BYTES = 200;

    private final Node root = new Node();

    private KeyIndex(List<String> keys) {
        for (int index = 0; index < keys.size(); index++) {
            insert(keys.get(index), index);
        }
        link();
    }

    /** Maps a position to the index of the shortest key that starts there and is not empty. The keys are sorted. */
    static IntUnaryOperator shortestKeys(String text, List<String> keys, Budget budget) {
        long keyChars = keys.stream().mapToLong(String::length).sum();
        if (keyChars <= FEW_CHARS) {
            return position -> firstKeyAt(text, position, keys);
        }
        budget.require(keyChars * NODE_BYTES + (long) text.length() * Integer.BYTES);
        int[] found = new KeyIndex(keys).scan(text, budget);
        return position -> found[position];
    }

    private static int firstKeyAt(String text, int position, List<String> keys) {
        for (int index = 0; index < keys.size(); index++) {
            if (!keys.get(index).isEmpty() && text.startsWith(keys.get(index), position)) {
                return index;
            }
        }
        return NONE;
    }

    private void insert(String key, int index) {
        Node node = root;
        for (int i = key.length() - 1; i >= 0; i--) {
            node = node.children.computeIfAbsent(key.charAt(i), _ -> new Node());
        }
        node.shortestKey = key.isEmpty() ? NONE : index;
    }

    private void link() {
        Deque<Node> queue = new ArrayDeque<>(List.of(root));
        while (!queue.isEmpty()) {
            Node parent = queue.remove();
            parent.children.forEach((character, child) -> {
                Node fallback = follow(parent.fallback, character);
                child.fallback = fallback;
                if (fallback.shortestKey != NONE) {
                    child.shortestKey = fallback.shortestKey;
                }
                queue.add(child);
            });
        }
    }

    private int[] scan(String text, Budget budget) {
        int[] found = new int[text.length()];
        Node node = root;
        for (int position = found.length - 1; position >= 0; position--) {
            budget.step();
            node = follow(node, text.charAt(position));
            found[position] = node.shortestKey;
        }
        return found;
    }

    private Node follow(@Nullable Node from, char character) {
        for (Node node = from; node != null; node = node.fallback) {
            Node child = node.children.get(character);
            if (child != null) {
                return child;
            }
        }
        return root;
    }

    private static final class Node {
        final Map<Character, Node> children = HashMap.newHashMap(1);

        @Nullable
        Node fallback;

        int shortestKey = NONE;
    }
}
