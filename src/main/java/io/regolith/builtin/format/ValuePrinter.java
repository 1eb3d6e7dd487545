package io.regolith.builtin.format;

import io.regolith.builtin.Budget;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.text.TextBuilder;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints one value under one directive. */
final class ValuePrinter {
    private final TextBuilder out;
    private final Budget budget;

    ValuePrinter(TextBuilder out, Budget budget) {
        this.out = out;
        this.budget = budget;
    }

    void print(GoValue value, Directive directive) {
        if (showsMemory(value, directive)) {
            throw new EvaluationException(
                    ErrorCode.REFUSED,
                    "%%%c of a %s shows OPA's own memory; use %%v".formatted(directive.verb(), value.typeName()));
        }
        if (directive.verb() == 'T') {
            pad(value.equals(GoValue.NIL) ? value.typeName() : TextFormat.cut(value.typeName(), directive), directive);
        } else if (accepts(value, directive)) {
            printAccepted(value, directive);
        } else {
            out.append("%!").appendCodePoint(directive.verb()).append('(');
            printWithType(value, directive.withVerb('v'));
            out.append(')');
        }
    }

    void printWithType(GoValue value, Directive directive) {
        out.append(value.typeName());
        if (!(value instanceof GoValue.Nil)) {
            out.append('=');
            print(value, directive);
        }
    }

    private static boolean showsMemory(GoValue value, Directive directive) {
        return directive.verb() == 'p'
                ? value instanceof GoValue.BigInt || value instanceof GoValue.Slice || value instanceof GoValue.Mapping
                : directive.verb() == 'w' && value instanceof GoValue.BigInt;
    }

    private static boolean accepts(GoValue value, Directive directive) {
        return directive.verb() == 'v'
                || switch (value) {
                    case GoValue.Text _ -> directive.verbIsOneOf("sqxX");
                    case GoValue.Int _ -> directive.verbIsOneOf("dboOxXcqU");
                    case GoValue.Real _, GoValue.Complex _ -> directive.verbIsOneOf("fFeEgGbxX");
                    case GoValue.Bool _ -> directive.verb() == 't';
                    case GoValue.Nil _ -> false;
                    case GoValue.BigInt _, GoValue.Slice _, GoValue.Mapping _ -> directive.verb() != 'w';
                };
    }

    private void printAccepted(GoValue value, Directive directive) {
        switch (value) {
            case GoValue.Text text -> pad(TextFormat.of(text.value(), directive, budget), directive);
            case GoValue.Int integer -> printInteger(integer, directive);
            case GoValue.BigInt(String decimal) -> printBigInteger(decimal, directive);
            case GoValue.Real(double real) -> printReal(real, directive);
            case GoValue.Complex(double real, double imaginary) -> {
                out.append('(');
                printReal(real, directive);
                printReal(imaginary, directive.with(Directive.PLUS));
                out.append("i)");
            }
            case GoValue.Bool(boolean bool) -> pad(Boolean.toString(bool), directive);
            case GoValue.Nil nil -> pad(nil.typeName(), directive);
            case GoValue.Slice slice -> printEntries(slice, "[", null, slice.elements(), directive);
            case GoValue.Mapping map ->
                printEntries(map, "map[", map.entries().keys(), map.entries().values(), directive);
        }
    }

    private void printInteger(GoValue.Int integer, Directive directive) {
        if (directive.verbIsOneOf("cq")) {
            pad(TextFormat.character(integer.value(), directive), directive);
        } else if (directive.verb() == 'U') {
            pad(IntegerFormat.codePoint(integer.value(), directive), directive.without(Directive.ZERO));
        } else {
            boolean hex = directive.verb() == 'v'
                    && directive.has(Directive.GO_SYNTAX)
                    && integer.typeName().equals(GoValue.Int.BYTE);
            Directive chosen = hex ? directive.withVerb('x').with(Directive.ALTERNATE) : directive;
            pad(IntegerFormat.of(integer.value(), chosen), directive.without(Directive.ZERO));
        }
    }

    private void printBigInteger(String decimal, Directive directive) {
        if (directive.verbIsOneOf("vdsboOxX")) {
            pad(IntegerFormat.ofBig(decimal, directive), directive.without(Directive.ZERO));
        } else {
            out.append("%!").appendCodePoint(directive.verb());
            out.append("(big.Int=").append(decimal).append(')');
        }
    }

    private void printReal(double value, Directive directive) {
        String sign = directive.sign(Math.copySign(1, value) < 0);
        String digits = FloatFormat.of(Math.abs(value), directive);
        if (directive.padsWithZeros()) {
            out.append(sign)
                    .repeat('0', directive.width() - sign.length() - digits.length())
                    .append(digits);
        } else {
            pad(sign + digits, directive);
        }
    }

    private void printEntries(
            GoValue collection,
            String opening,
            @Nullable List<RegoValue> keys,
            List<RegoValue> values,
            Directive directive) {
        boolean goSyntax = directive.has(Directive.GO_SYNTAX);
        out.append(goSyntax ? collection.typeName() + "{" : opening);
        for (int position = 0; position < values.size(); position++) {
            if (position > 0) {
                out.append(goSyntax ? ", " : " ");
            }
            if (keys != null) {
                print(GoValue.ofJson(keys.get(position)), directive);
                out.append(':');
            }
            if (values.get(position) instanceof RegoNull) {
                out.append(goSyntax ? "interface {}(nil)" : "<nil>");
            } else {
                print(GoValue.ofJson(values.get(position)), directive);
            }
        }
        out.append(goSyntax ? '}' : ']');
    }

    private void pad(String text, Directive directive) {
        int missing = directive.width() == 0 ? 0 : directive.width() - text.codePointCount(0, text.length());
        if (directive.has(Directive.LEFT)) {
            out.append(text).repeat(' ', missing);
        } else {
            out.repeat(directive.padsWithZeros() ? '0' : ' ', missing).append(text);
        }
    }
}
