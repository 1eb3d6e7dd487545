package io.regolith.builtin.schema;

import io.regolith.builtin.BuiltinException;

/** What can be wrong with a schema. The words are OPA's, oddities and all, as {@code json.verify_schema} returns them. */
final class Faults {
    static final String SCHEMA = "Valid Schema";
    static final String SCHEMAS = "Array Of Schemas";

    private Faults() {}

    static BuiltinException of(String message) {
        return BuiltinException.failed(message);
    }

    static BuiltinException invalidType(String expected, String given) {
        return of(mismatch(expected, given));
    }

    static String mismatch(String expected, String given) {
        return "Invalid type. Expected: " + expected + ", given: " + given;
    }

    static BuiltinException notOfType(String subject, String type) {
        return of(subject + " must be of type " + type);
    }

    /** The type comes with its article. */
    static BuiltinException notOf(String keyword, String type) {
        return of(keyword + " must be of " + type);
    }

    static BuiltinException repeated(String keyword) {
        return of(keyword + " items must be unique");
    }
}
