package io.regolith.builtin.pattern;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.text.ArrayBuilder;
import io.regolith.builtin.text.Cursor;
import io.regolith.builtin.text.TextBuilder;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Unicode;
import java.util.List;
import java.util.function.Function;

/** {@code regex.*}. */
public final class Regexes {
    /** Go reads a longer run of digits after {@code $} as a name. */
    private static final int MAX_GROUP_DIGITS = 9;

    private Regexes() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("regex.match", 2, Regexes::match),
                Builtin.of("re_match", 2, Regexes::match),
                Builtin.of("regex.is_valid", 1, Regexes::isValid),
                Builtin.of("regex.split", 2, Regexes::split),
                Builtin.of("regex.find_n", 3, call -> find(call, match -> RegoString.of(match.group(0)))),
                Builtin.of(
                        "regex.find_all_string_submatch_n",
                        3,
                        call -> find(call, match -> groups(match, call.budget()))),
                Builtin.of("regex.replace", 3, Regexes::replace),
                Builtin.of("regex.template_match", 4, Regexes::templateMatch),
                Builtin.of(
                        "regex.globs_match",
                        2,
                        call -> RegoBoolean.of(GlobOverlap.exists(call.string(1), call.string(2), call.budget()))));
    }

    private static RegoValue match(Call call) {
        return occurs(call.string(1), call.string(2), call.budget());
    }

    private static RegoValue occurs(String pattern, String subject, Budget budget) {
        return RegoBoolean.of(PatternCache.regex(pattern, budget).occursIn(subject, budget));
    }

    private static RegoValue isValid(Call call) {
        try {
            PatternCache.regex(call.string(1), call.budget());
            return RegoBoolean.TRUE;
        } catch (BuiltinException invalid) {
            return RegoBoolean.FALSE;
        }
    }

    /** An empty match at either end of the subject makes no empty piece there. */
    private static RegoValue split(Call call) {
        String pattern = call.string(1);
        String subject = call.string(2);
        Regex regex = PatternCache.regex(pattern, call.budget());
        if (subject.isEmpty()) {
            return pattern.isEmpty() ? RegoArray.EMPTY : RegoArray.of(RegoString.EMPTY);
        }
        return regex.search(subject, call.budget(), matches -> {
            var pieces = new ArrayBuilder(call.budget());
            int start = 0;
            while (matches.next() && matches.start() < subject.length()) {
                if (matches.end() > 0) {
                    pieces.add(subject.substring(start, matches.start()));
                }
                start = matches.end();
            }
            pieces.add(subject.substring(start));
            return pieces.build();
        });
    }

    /** A negative number of matches means all of them. */
    private static RegoValue find(Call call, Function<Matches, RegoValue> result) {
        String pattern = call.string(1);
        String subject = call.string(2);
        long wanted = call.integer(3);
        return PatternCache.regex(pattern, call.budget()).search(subject, call.budget(), matches -> {
            var found = new ArrayBuilder(call.budget());
            while (found.size() != wanted && matches.next()) {
                found.add(result.apply(matches));
            }
            return found.build();
        });
    }

    private static RegoValue groups(Matches match, Budget budget) {
        var groups = new ArrayBuilder(budget);
        for (int number = 0; number <= match.groupCount(); number++) {
            groups.add(match.group(number));
        }
        return groups.build();
    }

    private static RegoValue replace(Call call) {
        String subject = call.string(1);
        String pattern = call.string(2);
        String replacement = call.string(3);
        return PatternCache.regex(pattern, call.budget()).search(subject, call.budget(), matches -> {
            var out = new TextBuilder(call.budget());
            int copied = 0;
            while (matches.next()) {
                out.append(subject, copied, matches.start());
                expand(replacement, matches, out);
                copied = matches.end();
            }
            return out.append(subject, copied, subject.length()).toValue();
        });
    }

    /** Fills in {@code $1}, {@code $name}, their forms with braces, and {@code $$}. */
    private static void expand(String replacement, Matches match, TextBuilder out) {
        var in = new Cursor(replacement);
        for (String text = in.takeUntil("$"); text != null; text = in.takeUntil("$")) {
            out.append(text).append(in.accept('$') ? "$" : reference(in, match));
        }
        out.append(replacement, in.position(), replacement.length());
    }

    /** A dollar sign that starts no reference stands for itself. */
    private static String reference(Cursor in, Matches match) {
        int start = in.position();
        boolean braced = in.accept('{');
        String name = in.takeWhile(Unicode::isNamePart);
        if (name.isEmpty() || (braced && !in.accept('}'))) {
            in.moveTo(start);
            return "$";
        }
        boolean numbered = name.length() <= MAX_GROUP_DIGITS
                && name.chars().allMatch(Cursor::isDigit)
                && (name.length() == 1 || !name.startsWith("0"));
        return numbered ? match.group(Integer.parseInt(name)) : match.group(name);
    }

    private static RegoValue templateMatch(Call call) {
        String template = call.string(1);
        String subject = call.string(2);
        return occurs(
                RegexTemplate.toPattern(template, call.string(3), call.string(4), call.budget()),
                subject,
                call.budget());
    }
}
