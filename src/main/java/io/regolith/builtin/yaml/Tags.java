package io.regolith.builtin.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the directives before a document, and the tags that they give a meaning to. */
final class Tags {
    static final String STRING = "!!str";
    static final String BINARY = "!!binary";
    static final String MERGE = "!!merge";
    static final String TIMESTAMP = "!!timestamp";

    private static final String STANDARD_PREFIX = "tag:yaml.org,2002:";
    private static final String URI_PUNCTUATION = ";/?:@&=+$,.!~*'()[]%";
    private static final Pattern SUPPORTED_VERSION = Pattern.compile("0?1\\.0?1");

    /** Each use of a handle copies its prefix, so a long one would multiply the document. */
    private static final int SIGNIFICANT_PREFIX_LENGTH = 64;

    private final Cursor cursor;
    private final Map<String, String> prefixes = new HashMap<>();

    Tags(Cursor cursor) {
        this.cursor = cursor;
    }

    static boolean isNameCharacter(int character) {
        return (character < 0x80 && Character.isLetterOrDigit(character)) || character == '_' || character == '-';
    }

    void readDirectives() throws YamlException {
        prefixes.clear();
        boolean versioned = false;
        while (cursor.atDirective()) {
            Place start = cursor.place();
            String name = cursor.takeWhile(character -> !Cursor.isSeparator(character));
            cursor.takeWhile(Cursor::isBlank);
            if (name.equals("%TAG")) {
                declareHandle(start);
            } else if (name.equals("%YAML") && !versioned) {
                requireSupportedVersion(start);
                versioned = true;
            } else {
                throw start.malformed("this directive is unknown or repeated");
            }
            cursor.finishLine("a directive");
            cursor.toNextToken(false);
        }
        prefixes.putIfAbsent("!", "!");
        prefixes.putIfAbsent("!!", STANDARD_PREFIX);
    }

    private void requireSupportedVersion(Place start) throws YamlException {
        String version = cursor.takeWhile(character -> character == '.' || Character.isDigit(character));
        if (!SUPPORTED_VERSION.matcher(version).matches()) {
            throw start.malformed("%YAML may only name version 1.1; leave the directive out");
        }
    }

    private void declareHandle(Place start) throws YamlException {
        String handle = cursor.at('!') ? handle() : "";
        String prefix = cursor.takeWhile(Cursor::isBlank).isEmpty() ? "" : uri();
        if (handle.isEmpty() || prefix.isEmpty() || !Cursor.isSeparator(cursor.peek())) {
            throw start.malformed("%TAG needs a handle and a prefix");
        }
        if (prefixes.put(handle, prefix.substring(0, Math.min(prefix.length(), SIGNIFICANT_PREFIX_LENGTH))) != null) {
            throw start.malformed("this tag handle is declared twice");
        }
    }

    /** Reads a tag. A standard one is given as {@code !!name}, and a lone {@code !}, which says nothing, as empty. */
    String readTag() throws YamlException {
        Place start = cursor.place();
        String tag = cursor.peek(1) == '<' ? verbatim(start) : abbreviated(start);
        if (!Cursor.isSeparator(cursor.peek())) {
            throw cursor.malformed("a space must follow a tag");
        }
        if (tag.startsWith(STANDARD_PREFIX)) {
            return "!!" + tag.substring(STANDARD_PREFIX.length());
        }
        return tag.equals("!") ? "" : tag;
    }

    private String verbatim(Place start) throws YamlException {
        cursor.advance(2);
        String tag = uri();
        if (tag.isEmpty() || !cursor.at('>')) {
            throw start.malformed("a tag that starts with !< needs a name and a closing >");
        }
        cursor.advance(1);
        return tag;
    }

    private String abbreviated(Place start) throws YamlException {
        String handle = handle();
        String suffix = uri();
        if (suffix.isEmpty() && handle.equals("!")) {
            return handle;
        }
        String prefix = prefixes.get(handle);
        if (prefix == null || suffix.isEmpty()) {
            throw start.malformed("this tag needs a declared handle and a name");
        }
        return prefix + suffix;
    }

    /** One of {@code !}, {@code !!} and {@code !name!}. */
    private String handle() {
        int length = 1;
        while (isNameCharacter(cursor.peek(length))) {
            length++;
        }
        return cursor.take(cursor.peek(length) == '!' ? length + 1 : 1);
    }

    private String uri() throws YamlException {
        Place start = cursor.place();
        String uri =
                cursor.takeWhile(character -> isNameCharacter(character) || URI_PUNCTUATION.indexOf(character) >= 0);
        try {
            return URLDecoder.decode(uri.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException _) {
            throw start.malformed("a % in this tag is not followed by two hexadecimal digits");
        }
    }
}
