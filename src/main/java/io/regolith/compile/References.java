package io.regolith.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the parts of {@code data} or {@code input} that a module can read. Rego has no way there but the word itself, in an import or an
 * expression. Where a path cannot be told it is cut short, so the result can cover too much but never too little.
 */
final class References {
    private References() {}

    static Set<List<String>> in(List<Token> tokens, String root) {
        Pattern inTemplate = Pattern.compile("\\b" + root + "\\b[\\p{L}\\p{Nd}_.]*+");
        Set<List<String>> paths = new HashSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.type() == Token.Type.WORD && token.head().equals(root)) {
                paths.add(pathAt(tokens, i));
            } else if (token.type() == Token.Type.TEMPLATE) {
                inTemplate.matcher(token.text()).results().forEach(word -> paths.add(namesAfterHead(word.group())));
            }
        }
        return paths;
    }

    private static List<String> pathAt(List<Token> tokens, int start) {
        List<String> path = new ArrayList<>(namesAfterHead(tokens.get(start).text()));
        int next = start + 1;
        while (next < tokens.size()
                && tokens.get(next).start() == tokens.get(next - 1).end()) {
            if (tokens.get(next).text().startsWith(".")) {
                path.addAll(namesAfterHead(tokens.get(next).text()));
                next++;
            } else if (isPlainKey(tokens, next)) {
                String quoted = tokens.get(next + 1).text();
                path.add(quoted.substring(1, quoted.length() - 1));
                next += 3;
            } else {
                break;
            }
        }
        return List.copyOf(path);
    }

    /** Whether {@code ["key"]} stands here, without an escape. */
    private static boolean isPlainKey(List<Token> tokens, int at) {
        return at + 2 < tokens.size()
                && tokens.get(at).is("[")
                && tokens.get(at + 1).type() == Token.Type.STRING
                && !tokens.get(at + 1).text().contains("\\")
                && tokens.get(at + 2).is("]");
    }

    private static List<String> namesAfterHead(String word) {
        return Stream.of(word.split("\\.")).skip(1).toList();
    }
}
