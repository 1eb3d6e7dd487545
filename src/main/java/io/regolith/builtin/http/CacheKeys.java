package io.regolith.builtin.http;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;

/** Two requests share a response if their options are equal but for the headers in {@code cache_ignored_headers}. */
final class CacheKeys {
    static final String IGNORED_HEADERS = "cache_ignored_headers";

    private CacheKeys() {}

    static RegoObject of(RegoObject options) {
        RegoObject.Builder key = options.toBuilder().put(IGNORED_HEADERS, RegoNull.NULL);
        if (options.get("headers") instanceof RegoObject headers
                && options.get(IGNORED_HEADERS) instanceof RegoValue list) {
            RegoSet ignored = names(list);
            RegoObject.Builder kept = RegoObject.builder();
            headers.forEach((name, value) -> {
                if (!ignored.contains(name)) {
                    kept.put(name, value);
                }
            });
            key.put("headers", kept.build());
        }
        return key.build();
    }

    private static RegoSet names(RegoValue list) {
        if (list instanceof RegoArray names && names.values().stream().allMatch(RegoString.class::isInstance)) {
            return RegoSet.copyOf(names.values());
        }
        throw Options.invalid(IGNORED_HEADERS, "an array of strings");
    }
}
