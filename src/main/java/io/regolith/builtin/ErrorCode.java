package io.regolith.builtin;

/** Why an evaluation failed. The first three codes are OPA's. */
public enum ErrorCode {
    CONFLICT("eval_conflict_error"),
    TYPE("eval_type_error"),
    BUILTIN("eval_builtin_error"),
    DEADLINE("eval_deadline_exceeded"),
    MEMORY("eval_memory_exceeded"),
    DEPTH("eval_depth_exceeded"),
    /** A bound of one function, such as the size of an HTTP response. */
    LIMIT("eval_limit_exceeded"),
    /** The policy asked for something that the operator does not allow, such as a private address. */
    REFUSED("eval_refused"),
    /** A replay asked something of the outside that has no answer on record. */
    UNRECORDED("eval_fact_unrecorded"),
    INTERNAL("eval_internal_error");

    private final String code;

    ErrorCode(String code) {
        this.code = code;
    }

    /** The stable name that answers and logs carry. */
    public String code() {
        return code;
    }
}
