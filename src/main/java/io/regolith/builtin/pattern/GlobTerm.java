package io.regolith.builtin.pattern;

import io.regolith.builtin.Budget;
import io.regolith.builtin.text.Cursor;
import io.regolith.value.Utf8;
import java.util.ArrayList;
import java.util.List;

/**
 * One term of the little language of {@code regex.globs_match}: a character, a dot or a class, and how often it occurs.
 */
record GlobTerm(Form form, CharSet set, Count count) {
    /** A term with its set, and its place in a list. */
    private static final int TERM_BYTES = 80;

    /** Terms that allow the same characters differ if they are written in different forms. */
    enum Form {
        CHARACTER,
        DOT,
        CLASS
    }

    enum Count {
        ONE,
        ONE_OR_MORE,
        ANY_NUMBER
    }

    /** Neighbours that repeat the same thing become one term. */
    static List<GlobTerm> parse(String glob, Budget budget) {
        budget.require(glob.length(), TERM_BYTES);
        var in = new Cursor(Utf8.wellFormed(glob));
        List<GlobTerm> terms = new ArrayList<>();
        while (!in.atEnd()) {
            GlobTerm term = read(in);
            if (terms.isEmpty() || !terms.getLast().repeatsTheSameAs(term)) {
                terms.add(term);
            } else if (term.count == Count.ONE_OR_MORE) {
                terms.set(terms.size() - 1, term);
            }
        }
        return terms;
    }

    boolean repeats() {
        return count != Count.ONE;
    }

    /** A dot meets even an empty class. */
    boolean meets(GlobTerm other) {
        return form == Form.DOT || other.form == Form.DOT || set.intersects(other.set);
    }

    private boolean repeatsTheSameAs(GlobTerm other) {
        return repeats() && other.repeats() && form == other.form && set.equals(other.set);
    }

    private static GlobTerm read(Cursor in) {
        if (in.accept('.')) {
            return new GlobTerm(Form.DOT, CharSet.ALL, readCount(in));
        }
        if (in.accept('[')) {
            return new GlobTerm(Form.CLASS, readClass(in), readCount(in));
        }
        return new GlobTerm(Form.CHARACTER, CharSet.of(readCharacter(in, "]+*")), readCount(in));
    }

    private static Count readCount(Cursor in) {
        if (in.accept('+')) {
            return Count.ONE_OR_MORE;
        }
        return in.accept('*') ? Count.ANY_NUMBER : Count.ONE;
    }

    private static CharSet readClass(Cursor in) {
        var members = new CharSet.Builder();
        while (!in.accept(']')) {
            int first = readCharacter(in, "-");
            int last = in.accept('-') ? readCharacter(in, "-]") : first;
            if (last < first) {
                throw RegexParser.malformed(in, "a range is backwards");
            }
            members.add(first, last);
        }
        return members.build();
    }

    private static int readCharacter(Cursor in, String misplaced) {
        if (in.seesOneOf(misplaced)) {
            throw RegexParser.malformed(in, "this character must be escaped here");
        }
        in.accept('\\');
        if (in.atEnd()) {
            throw RegexParser.malformed(in, "it ends too early");
        }
        return in.next();
    }
}
