package io.regolith.access;

import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.SettingException;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What a new token is to be.
 *
 * @param name its caller's name in the decision log. Tokens can share one, so that each can replace the last
 */
public record TokenRequest(String name, List<Grant> roles, Optional<Duration> lifetime) {
    private static final int MAX_ROLES = 1000;

    private static final Format<String> NAME = text -> {
        if (!text.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}_.@ -]{0,99}")) {
            throw Format.mustBe("1 to 100 letters, digits, spaces and _.@-, beginning with a letter or digit");
        }
        return text;
    };

    /** Reads {@code name}, {@code roles} and {@code expiresIn}, or throws a {@link SettingException}. */
    public static TokenRequest of(RegoValue body) {
        Fields fields = Fields.of(body).allowOnly("name", "roles", "expiresIn");
        String name = fields.get("name", NAME).orElseThrow(() -> fields.invalid("name", "is missing"));
        List<Grant> roles = fields.list("roles", Grant.FORMAT);
        if (roles.isEmpty() || roles.size() > MAX_ROLES) {
            throw fields.invalid("roles", "must list 1 to " + MAX_ROLES + " roles");
        }
        return new TokenRequest(name, roles, fields.get("expiresIn", Format.DURATION));
    }
}
