package io.regolith.builtin.schema;

import io.regolith.builtin.net.IpAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognizes what OPA takes for an e-mail address: one mailbox of RFC 5322, perhaps with a name, or a group of one. */
final class Mailbox {
    private static final String ATOM_CHARACTER = "[^\\x00-\\x20\\x7F()<>\\[\\]:;@\\\\,\".]";
    private static final String DOTTED = ATOM_CHARACTER + "++(?:\\." + ATOM_CHARACTER + "++)*+";
    private static final String QUOTED_CHARACTER =
            "(?:[^\\x00-\\x08\\x0A-\\x1F\\x7F\"\\\\]|\\\\[^\\x00-\\x08\\x0A-\\x1F\\x7F])";

    private static final Pattern ADDRESS = Pattern.compile("[ \\t]*+(?:" + DOTTED + "|\"" + QUOTED_CHARACTER
            + "++\")@[ \\t]*+(?:" + DOTTED + "(?!\\.)|\\[(?<ip>[\\p{XDigit}:.]++)])");
    private static final Pattern WORD =
            Pattern.compile("[ \\t]*+(?:[." + ATOM_CHARACTER + "]++|\"" + QUOTED_CHARACTER + "*+\")");

    /** A name in a character set that OPA cannot decode. */
    private static final Pattern FOREIGN_WORD = Pattern.compile(
            "(?i)[ \\t]*+=\\?(?!(?:utf-8|iso-8859-1|us-ascii)\\?)[^? \\t]++\\?[bq]\\?[^? \\t]*+\\?=(?![^ \\t<(])");

    private final String text;
    private int position;

    private Mailbox(String text) {
        this.text = text;
    }

    static boolean isOne(String text) {
        return new Mailbox(text).isWholly(false) || new Mailbox(text).isWholly(true);
    }

    private boolean isWholly(boolean group) {
        return (group ? name() && skip(':') && mailbox() && comments() && skip(';') : mailbox())
                && comments()
                && position == text.length();
    }

    private boolean mailbox() {
        if (address()) {
            return true;
        }
        skipBlanks();
        return (at('<') || name()) && skip('<') && address() && skip('>');
    }

    private boolean address() {
        Matcher address = here(ADDRESS);
        boolean found =
                address.lookingAt() && (address.group("ip") == null || IpAddress.parse(address.group("ip")) != null);
        position = found ? address.end() : position;
        return found;
    }

    private boolean name() {
        if (here(FOREIGN_WORD).lookingAt()) {
            return false;
        }
        int start = position;
        for (Matcher word = here(WORD); word.lookingAt(); word = here(WORD)) {
            position = word.end();
            if (!comments()) {
                return false;
            }
        }
        return position > start;
    }

    /** Passes blanks and comments, which nest. False if one is not closed. */
    private boolean comments() {
        int depth = 0;
        for (; position < text.length() && (depth > 0 || at('(') || at(' ') || at('\t')); position++) {
            depth += at('(') ? 1 : at(')') ? -1 : 0;
            position += at('\\') ? 1 : 0;
        }
        return depth == 0;
    }

    private void skipBlanks() {
        while (at(' ') || at('\t')) {
            position++;
        }
    }

    private Matcher here(Pattern pattern) {
        return pattern.matcher(text).region(position, text.length());
    }

    private boolean at(char character) {
        return position < text.length() && text.charAt(position) == character;
    }

    private boolean skip(char character) {
        boolean found = at(character);
        position += found ? 1 : 0;
        return found;
    }
}
