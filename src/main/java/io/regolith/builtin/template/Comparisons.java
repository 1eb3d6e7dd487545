package io.regolith.builtin.template;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.format.GoValue;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.List;

/** Truth, equality and order in templates. A variable's numbers are text there, so "10" is less than "9". */
final class Comparisons {
    private Comparisons() {}

    static boolean isTrue(GoValue value) {
        return switch (value) {
            case GoValue.Nil _ -> false;
            case GoValue.Bool(boolean bool) -> bool;
            case GoValue.Text text -> !text.value().isEmpty();
            case GoValue.Int integer -> integer.value() != 0;
            case GoValue.BigInt _ -> true;
            case GoValue.Real(double real) -> real != 0;
            case GoValue.Complex(double real, double imaginary) -> real != 0 || imaginary != 0;
            case GoValue.Slice(List<RegoValue> elements) -> !elements.isEmpty();
            case GoValue.Mapping(RegoObject entries) -> !entries.isEmpty();
        };
    }

    static boolean areEqual(GoValue left, GoValue right) {
        if (left instanceof GoValue.Nil || right instanceof GoValue.Nil) {
            return left.equals(right);
        }
        return switch (left) {
            case GoValue.Bool _ when right instanceof GoValue.Bool -> left.equals(right);
            case GoValue.Complex first
            when right instanceof GoValue.Complex second ->
                first.real() == second.real() && first.imaginary() == second.imaginary();
            default -> order(left, right) == 0;
        };
    }

    static int order(GoValue left, GoValue right) {
        return switch (left) {
            case GoValue.Text first
            when right instanceof GoValue.Text second -> Utf8.compare(first.value(), second.value());
            case GoValue.Int first
            when right instanceof GoValue.Int second -> Long.compare(first.value(), second.value());
            // Adding zero turns -0.0 into 0.0.
            case GoValue.Real first
            when right instanceof GoValue.Real second -> Double.compare(first.value() + 0.0, second.value() + 0.0);
            default ->
                throw BuiltinException.failed(
                        "a " + left.typeName() + " cannot be compared with a " + right.typeName() + " in this way");
        };
    }
}
