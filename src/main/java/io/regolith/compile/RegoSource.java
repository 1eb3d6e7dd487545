package io.regolith.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be told of one module without compiling it. */
public final class RegoSource {
    private final String text;
    private final List<Token> tokens;

    public RegoSource(String text) {
        this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        this.tokens = Lexer.tokens(this.text);
    }

    /** The {@code package} line of a module. */
    public record Declaration(List<String> path, int row) {}

    /** Absent if the module does not begin with a package. */
    public Optional<Declaration> declaredPackage() {
        if (tokens.size() < 2 || !tokens.getFirst().is("package")) {
            return Optional.empty();
        }
        return Optional.of(new Declaration(pathAt(1), rowOf(0)));
    }

    /** The paths below {@code data} that the module can read, each with all that lies beneath it. */
    public Set<List<String>> dataReferences() {
        return References.in(tokens, "data");
    }

    /** As {@link #dataReferences}, for {@code input}. */
    public Set<List<String>> inputReferences() {
        return References.in(tokens, "input");
    }

    /** The dotted names that stand before a parenthesis, less those that begin with an import. */
    public Set<String> calledNames() {
        Set<String> imported = imports().keySet();
        List<Token> opened = Lexer.tokensWithTemplatesOpened(text);
        return IntStream.range(1, opened.size())
                .filter(index -> opened.get(index).is("(") && !opened.get(index).startsLine())
                .mapToObj(index -> opened.get(index - 1))
                .filter(name -> name.type() == Token.Type.WORD && !imported.contains(name.head()))
                .map(Token::text)
                .collect(Collectors.toSet());
    }

    /** The segments after {@code data} of a constant reference, such as {@code data.a["b-c"]}. */
    public static List<String> pathOf(String reference) {
        List<String> path = new RegoSource(reference).pathAt(0);
        return path.subList(1, path.size());
    }

    /**
     * Where one definition of a rule begins.
     *
     * @param path the package, then as much of the head as is constant
     * @param token the number of the head's first token
     */
    public record Definition(List<String> path, int row, int token, boolean isDefault) {}

    /** The definitions that begin a line or follow a closing brace. */
    public List<Definition> definitions() {
        List<String> packagePath = declaredPackage().map(Declaration::path).orElse(List.of());
        List<Definition> definitions = new ArrayList<>();
        int depth = 0;
        int row = 1;
        for (int i = 1; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            Token previous = tokens.get(i - 1);
            row += (int) text.substring(i == 1 ? 0 : previous.start(), token.start())
                    .chars()
                    .filter(character -> character == '\n')
                    .count();
            if (depth == 0 && beginsHead(token, previous)) {
                List<String> path =
                        Stream.concat(packagePath.stream(), pathAt(i).stream()).toList();
                definitions.add(new Definition(path, row, i, previous.is("default")));
            }
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
        }
        return definitions;
    }

    private static boolean beginsHead(Token token, Token previous) {
        boolean name = token.type() == Token.Type.WORD && token.endsOperand() && !token.is("else");
        boolean afterBrace = previous.is("}") && !token.text().startsWith(".") && !token.continuesExpression();
        return name && (previous.is("default") || afterBrace || (token.startsLine() && previous.endsOperand()));
    }

    /**
     * The same module in a part of {@code data} of its own: its package and all that it reads there lie below this name.
     * Modules that are moved below one name see each other and nothing else. Every row stays where it was.
     */
    public String movedBelow(String name) {
        var moved = new StringBuilder();
        int copied = 0;
        // After "import input.data", the word means the root only in other imports.
        boolean shadowed = imports().getOrDefault("data", List.of()).size() > 1;
        List<Token> all = Lexer.tokensWithTemplatesOpened(text);
        for (int i = 1; i < all.size(); i++) {
            Token token = all.get(i);
            if (i == 1 && all.getFirst().is("package")) {
                moved.append(text, copied, token.start()).append(name).append('.');
                copied = token.start();
            } else if (token.type() == Token.Type.WORD
                    && token.head().equals("data")
                    && (!shadowed || all.get(i - 1).is("import"))) {
                int end = token.start() + token.head().length();
                moved.append(text, copied, end).append('.').append(name);
                copied = end;
            }
        }
        return moved.append(text, copied, text.length()).toString();
    }

    /** The names and strings of the reference that starts at a token, up to its first variable. */
    private List<String> pathAt(int start) {
        List<String> path = new ArrayList<>();
        int end = endOfPath(start);
        for (int i = start; i < end; i++) {
            Token token = tokens.get(i);
            switch (token.type()) {
                case WORD ->
                    Stream.of(token.text().split("\\."))
                            .filter(name -> !name.isEmpty())
                            .forEach(path::add);
                case STRING ->
                    path.add(token.text().substring(1, Math.max(1, token.text().length() - 1)));
                case SIGN, TEMPLATE -> {}
            }
        }
        return List.copyOf(path);
    }

    private int endOfPath(int start) {
        int end = start + 1;
        while (end < tokens.size() && continuesPath(end)) {
            end++;
        }
        return end;
    }

    /** A line can break only inside brackets. */
    private boolean continuesPath(int index) {
        Token token = tokens.get(index);
        return token.is("]")
                || (token.type() == Token.Type.STRING && tokens.get(index - 1).is("["))
                || (!token.startsLine() && (token.is("[") || token.text().startsWith(".")));
    }

    /**
     * Whether the module uses a keyword of Rego v1 without importing it. Any other module means the same as v0, which
     * also accepts the older forms.
     *
     * <p>Trying v0 after v1 has failed would be unsafe: v0 reads {@code allow := true if { ... }} as an unconditional
     * {@code allow} beside a rule named {@code if}.
     */
    public boolean needsV1() {
        Set<String> imports =
                imports().values().stream().map(path -> String.join(".", path)).collect(Collectors.toSet());
        boolean allKeywords = imports.contains("future.keywords");
        boolean keywordIn = allKeywords || imports.contains("future.keywords.every");
        for (int i = 1; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean imported =
                    allKeywords || imports.contains("future.keywords." + token.text()) || (keywordIn && token.is("in"));
            if (token.type() == Token.Type.TEMPLATE || (isV1Keyword(token, tokens.get(i - 1)) && !imported)) {
                return true;
            }
        }
        return false;
    }

    /** In v0 these words can be names, but a name never directly follows another operand. */
    private static boolean isV1Keyword(Token token, Token previous) {
        boolean infix = token.is("if") || ((token.is("in") || token.is("contains")) && !token.startsLine());
        return infix && previous.endsOperand();
    }

    /** The path of each import, by the name that it binds. */
    Map<String, List<String>> imports() {
        Map<String, List<String>> paths = new HashMap<>();
        for (int i = 0; i + 1 < tokens.size(); i++) {
            List<String> path = tokens.get(i).is("import") ? pathAt(i + 1) : List.of();
            if (!path.isEmpty()) {
                int end = endOfPath(i + 1);
                boolean renamed = end + 1 < tokens.size() && tokens.get(end).is("as");
                paths.put(renamed ? tokens.get(end + 1).text() : path.getLast(), path);
            }
        }
        return paths;
    }

    int rowOf(int token) {
        return 1
                + (int) text.chars()
                        .limit(tokens.get(token).start())
                        .filter(character -> character == '\n')
                        .count();
    }

    String text() {
        return text;
    }

    List<Token> tokens() {
        return tokens;
    }
}
