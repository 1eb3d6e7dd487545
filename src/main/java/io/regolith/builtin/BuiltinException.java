package io.regolith.builtin;

import io.regolith.value.RegoValue;

/**
 * A call that failed as it would in OPA. The call is undefined, and only a strict evaluation reports it. Anything that
 * OPA would have answered must be an {@link EvaluationException} instead, or {@code not deny} would turn true.
 */
public final class BuiltinException extends RuntimeException {
    private final ErrorCode code;

    private BuiltinException(ErrorCode code, String message) {
        // No stack trace: policies use failing calls as tests, so this is a hot path.
        super(message, null, false, false);
        this.code = code;
    }

    /** OPA's {@code eval_builtin_error}. The engine puts the function's name before the message. */
    public static BuiltinException failed(String message) {
        return new BuiltinException(ErrorCode.BUILTIN, message);
    }

    /** OPA's {@code eval_type_error}, as "operand 2 " followed by the complaint. */
    public static BuiltinException operand(int position, String complaint) {
        return new BuiltinException(ErrorCode.TYPE, "operand " + position + " " + complaint);
    }

    public static BuiltinException operandType(int position, RegoValue got, String... expected) {
        String wanted = expected.length == 1 ? expected[0] : "one of {" + String.join(", ", expected) + "}";
        return operand(position, "must be " + wanted + " but got " + got.kind().typeName());
    }

    public static BuiltinException elementType(int position, RegoValue collection, RegoValue got, String... expected) {
        String wanted = expected.length == 1 ? expected[0] + "s" : "(any of) {" + String.join(", ", expected) + "}";
        String type = collection.kind().typeName();
        return operand(
                position,
                "must be %s of %s but got %s containing %s"
                        .formatted(type, wanted, type, got.kind().typeName()));
    }

    public ErrorCode code() {
        return code;
    }
}
