package io.regolith.builtin.jwt;

import io.regolith.builtin.BuiltinException;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.util.List;
import java.util.Set;

/**
 * What verifying needs of a token's header. An absent parameter is the empty string.
 *
 * @param understood whether no parameter that is marked critical is unknown
 */
record Header(String algorithm, String keyId, boolean wrapsToken, boolean understood) {
    private static final Set<String> KNOWN = Set.of("alg", "kid", "typ", "cty", "crit");

    static Header read(RegoObject header) {
        // Unused, but it must be a string.
        text(header, "typ");
        return new Header(
                text(header, "alg"),
                text(header, "kid"),
                text(header, "cty").equalsIgnoreCase("JWT"),
                critical(header).stream().allMatch(name -> KNOWN.contains(name) || header.get(name) == null));
    }

    private static String text(RegoObject header, String name) {
        return switch (header.get(name)) {
            case null -> "";
            case RegoString text -> text.value();
            default -> throw BuiltinException.failed("the JWT header's \"" + name + "\" must be a string");
        };
    }

    /** OPA reads the list only as far as its first element that is not a string. */
    private static List<String> critical(RegoObject header) {
        return switch (header.get("crit")) {
            case null -> List.of();
            case RegoArray names
            when !names.isEmpty() && names.valueAt(0) instanceof RegoString ->
                names.values().stream()
                        .takeWhile(RegoString.class::isInstance)
                        .map(name -> ((RegoString) name).value())
                        .toList();
            default -> throw BuiltinException.failed("the JWT header's \"crit\" must list at least one name");
        };
    }
}
