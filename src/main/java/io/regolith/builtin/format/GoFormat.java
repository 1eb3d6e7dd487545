package io.regolith.builtin.format;

import io.regolith.builtin.Budget;
import io.regolith.builtin.text.Cursor;
import io.regolith.builtin.text.TextBuilder;
import io.regolith.value.Utf8;
import java.util.List;
import java.util.OptionalInt;

/** Go's {@code fmt}. A faulty format is never an error: the fault shows in the text, as in {@code %!d(MISSING)}. */
public final class GoFormat {
    /** Go's bound on a width, precision or index. */
    private static final int MAX_NUMBER = 1_000_000;

    private static final int ABSENT = -1;

    private final String format;
    private final Cursor in;
    private final List<GoValue> arguments;
    private final TextBuilder out;
    private final ValuePrinter printer;
    private final int lastBracket;

    private int nextArgument;
    private boolean usesIndexes;

    // Of the directive being read.
    private int flags;
    private boolean justAfterIndex;
    private boolean badIndex;

    private GoFormat(String format, List<GoValue> arguments, Budget budget) {
        this.format = format;
        this.in = new Cursor(format);
        this.arguments = arguments;
        this.out = new TextBuilder(budget);
        this.printer = new ValuePrinter(out, budget);
        this.lastBracket = format.lastIndexOf(']');
    }

    public static String printf(String format, List<GoValue> arguments, Budget budget) {
        return new GoFormat(format, arguments, budget).run();
    }

    /** The value under {@code %v}. */
    public static String print(GoValue value, Budget budget) {
        var out = new TextBuilder(budget);
        new ValuePrinter(out, budget).print(value, Directive.DEFAULT);
        return out.build();
    }

    private String run() {
        for (int percent = format.indexOf('%'); percent >= 0; percent = format.indexOf('%', in.position())) {
            out.append(format, in.position(), percent);
            in.moveTo(percent + 1);
            directive();
        }
        out.append(format, in.position(), format.length());
        if (!usesIndexes && nextArgument < arguments.size()) {
            reportUnusedArguments();
        }
        return out.build();
    }

    private void directive() {
        badIndex = false;
        readFlags();
        readIndex();
        int width = readWidth();
        int precision = readPrecision();
        if (!justAfterIndex) {
            readIndex();
        }
        if (in.atEnd()) {
            out.append("%!(NOVERB)");
            return;
        }
        int verb = Utf8.rune(in.next());
        if (verb == '%') {
            out.append('%');
        } else if (badIndex || nextArgument == arguments.size()) {
            out.append("%!").appendCodePoint(verb).append(badIndex ? "(BADINDEX)" : "(MISSING)");
        } else {
            printer.print(arguments.get(nextArgument++), Directive.asWritten(verb, flags, width, precision));
        }
    }

    private void readFlags() {
        flags = 0;
        while (in.seesOneOf(Directive.FLAG_CHARACTERS)) {
            flags |= 1 << Directive.FLAG_CHARACTERS.indexOf(in.next());
        }
    }

    /** Reads {@code [n]}, which chooses the next argument. */
    private void readIndex() {
        justAfterIndex = false;
        if (!in.accept('[')) {
            return;
        }
        usesIndexes = true;
        if (in.position() > lastBracket || in.position() + 1 == format.length()) {
            badIndex = true;
            return;
        }
        int close = format.indexOf(']', in.position());
        int index = readNumber();
        justAfterIndex = index != ABSENT && in.position() == close;
        in.moveTo(close + 1);
        if (justAfterIndex && index >= 1 && index <= arguments.size()) {
            nextArgument = index - 1;
        } else {
            badIndex = true;
        }
    }

    private int readWidth() {
        if (!in.accept('*')) {
            int width = readNumber();
            badIndex |= justAfterIndex && width != ABSENT;
            return Math.max(width, 0);
        }
        OptionalInt width = takeNumberArgument();
        if (width.isEmpty()) {
            out.append("%!(BADWIDTH)");
        } else if (width.getAsInt() < 0) {
            flags |= Directive.LEFT;
        }
        return Math.abs(width.orElse(0));
    }

    private int readPrecision() {
        if (in.position() + 1 >= format.length() || !in.accept('.')) {
            return Directive.NO_PRECISION;
        }
        badIndex |= justAfterIndex;
        readIndex();
        if (!in.accept('*')) {
            return Math.max(readNumber(), 0);
        }
        int precision = takeNumberArgument().orElse(ABSENT);
        if (precision < 0) {
            out.append("%!(BADPREC)");
            return Directive.NO_PRECISION;
        }
        return precision;
    }

    /** A number that is far too large swallows the rest of the format. */
    private int readNumber() {
        int number = ABSENT;
        while (Cursor.isDigit(in.peek())) {
            if (number > MAX_NUMBER) {
                in.moveTo(format.length());
                return ABSENT;
            }
            number = Math.max(number, 0) * 10 + (in.next() - '0');
        }
        return number;
    }

    private OptionalInt takeNumberArgument() {
        justAfterIndex = false;
        if (nextArgument < arguments.size()
                && arguments.get(nextArgument++) instanceof GoValue.Int(long value, String _)
                && value >= -MAX_NUMBER
                && value <= MAX_NUMBER) {
            return OptionalInt.of((int) value);
        }
        return OptionalInt.empty();
    }

    private void reportUnusedArguments() {
        for (int index = nextArgument; index < arguments.size(); index++) {
            out.append(index == nextArgument ? "%!(EXTRA " : ", ");
            printer.printWithType(arguments.get(index), Directive.DEFAULT);
        }
        out.append(')');
    }
}
