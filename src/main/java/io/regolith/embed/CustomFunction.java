package io.regolith.embed;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A function in Java that policies can call. Within one evaluation it runs once for equal operands.
 *
 * <p>If it throws, or an operand has the wrong type, the whole evaluation fails. Were the call only undefined, as a
 * failed built-in is, an outage behind {@code not blocked(user)} would let everyone in.
 *
 * @param name as Rego calls it, such as {@code directory.team}
 * @param operands the types that the compiler checks calls against
 */
public record CustomFunction(
        String name, List<Builtin.Type> operands, Builtin.Type result, Implementation implementation) {
    /** OPA's Wasm has no way to pass more. */
    private static final int MAX_OPERANDS = 4;

    private static final Pattern NAME = Pattern.compile("(?!(?:data|input)\\b)[A-Za-z_]\\w*(?:\\.[A-Za-z_]\\w*)*");

    public CustomFunction {
        operands = List.copyOf(operands);
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "\"%s\" is no name for a function; use one such as directory.team".formatted(name));
        }
        if (operands.size() > MAX_OPERANDS) {
            throw new IllegalArgumentException("%s has %d operands, but %d is the most; pass an object instead"
                    .formatted(name, operands.size(), MAX_OPERANDS));
        }
    }

    /** Runs on the evaluating thread, so on many at once. */
    @FunctionalInterface
    public interface Implementation {
        /**
         * The result, or null if it is undefined. Nothing interrupts a call, so one that waits should take its timeout
         * from {@code call.budget().remainingTime()}.
         */
        @Nullable
        RegoValue apply(Call call) throws Exception;
    }

    Builtin toBuiltin() {
        return Builtin.of(name, operands.size(), this::apply)
                .withEffect(Effect.IO)
                .declaredAs(result, operands.toArray(Builtin.Type[]::new));
    }

    private @Nullable RegoValue apply(Call call) {
        try {
            RegoValue value = implementation.apply(call);
            call.budget().checkDeadline();
            return value;
        } catch (EvaluationException limit) {
            throw limit;
        } catch (BuiltinException refused) {
            throw new EvaluationException(refused.code(), String.valueOf(refused.getMessage()));
        } catch (Exception failure) {
            if (failure instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw new EvaluationException(ErrorCode.BUILTIN, failure.toString());
        }
    }
}
