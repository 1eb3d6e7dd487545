package io.regolith.decision.log;

import io.regolith.builtin.Fact;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The masks that need no setting: they know a credential in an outside call by its name or its place. */
enum Credentials implements Mask {
    /** The value is a credential. */
    ITSELF,
    /** A {@code Set-Cookie} header, whose attributes are no secret where they appear elsewhere. */
    NEW_COOKIE,
    /** Headers or environment variables by their names. */
    NAMED_VALUES,
    /** The operands of {@code http.send}, or any part of them. */
    REQUEST,
    /** The result of {@code http.send} or {@code opa.runtime}, or any part of it. */
    RESPONSE;

    /** Of headers, variables and the parameters of a query or a form. */
    private static final Pattern SECRET_NAME = Pattern.compile(
            "(?i)authorization|authentication|cookie|token|secret|passw|credential|signature|session|assertion|jwt"
                    + "|api_?key|(?:^|[-_])(?:key|auth|sig|pass|pwd)$");

    /** Of fields in a body, where a policy's ordinary data has names like {@code key} and {@code credential}. */
    private static final Set<String> SECRET_FIELDS = Set.of(
            "tls_client_key",
            "password",
            "secret",
            "token",
            "client_secret",
            "clientsecret",
            "client_assertion",
            "access_token",
            "accesstoken",
            "refresh_token",
            "refreshtoken",
            "id_token",
            "api_key",
            "apikey",
            "private_key",
            "privatekey");

    private static final Pattern USER_INFO = Pattern.compile("://(?<value>[^/?#\\s\"]+)@");
    private static final Pattern PARAMETER = Pattern.compile("(?:^|[?&])(?<name>[\\w.-]{1,64})=(?<value>[^&#\\s\"]+)");
    private static final Pattern JSON_FIELD =
            Pattern.compile("\"(?<name>\\w{1,64})\"\\s*+:\\s*+\"(?<value>(?:[^\"\\\\]++|\\\\.)++)\"");

    /** A policy may take a credential apart: the token after {@code Bearer}, one cookie, the password of a URL. */
    private static final Pattern PART = Pattern.compile("(?<=[ =:])[^\\s;,:=]{6,}+(?!=[^=;\\s])");

    static @Nullable Mask ofOperands(Fact fact) {
        return fact.function().equals("http.send") ? REQUEST : null;
    }

    static @Nullable Mask ofResult(Fact fact) {
        return switch (fact.function()) {
            case "http.send", "opa.runtime" -> RESPONSE;
            case "external.http.header" ->
                fact.operands().get(RegoNumber.of(0)) instanceof RegoString name
                        ? NAMED_VALUES.below(name.value())
                        : null;
            default -> null;
        };
    }

    @Override
    public RegoValue cover(RegoValue value, Secrets secrets) {
        // That a credential was absent is no secret, and replay needs to know it.
        if (value.equals(RegoString.EMPTY)) {
            return value;
        }
        if (this == ITSELF || this == NEW_COOKIE) {
            addParts(value, secrets);
            return secrets.hide(value);
        }
        if (this == REQUEST && value instanceof RegoString text) {
            String covered = coverText(text.value(), secrets);
            return covered.equals(text.value()) ? value : RegoString.of(covered);
        }
        return value;
    }

    @Override
    public @Nullable Mask below(String token) {
        return switch (this) {
            case ITSELF, NEW_COOKIE -> null;
            case NAMED_VALUES -> {
                if (token.equalsIgnoreCase("set-cookie")) {
                    yield NEW_COOKIE;
                }
                // Any other one can hold a URL, as Location and Referer do.
                yield isSecretName(token) ? ITSELF : REQUEST;
            }
            case REQUEST, RESPONSE -> {
                if (token.equals("headers") || token.equals("env")) {
                    yield NAMED_VALUES;
                }
                yield isSecretField(token) ? ITSELF : this;
            }
        };
    }

    /** Hides the credentials inside a URL, a form, JSON text or a message, and keeps the rest. */
    static String coverText(String text, Secrets secrets) {
        String covered = coverMatches(USER_INFO.matcher(text), _ -> true, secrets);
        covered = coverMatches(PARAMETER.matcher(covered), match -> isSecretName(match.group("name")), secrets);
        return coverMatches(JSON_FIELD.matcher(covered), match -> isSecretField(match.group("name")), secrets);
    }

    private static String coverMatches(Matcher matcher, Predicate<Matcher> isSecret, Secrets secrets) {
        var covered = new StringBuilder();
        while (matcher.find()) {
            if (isSecret.test(matcher)) {
                ITSELF.cover(RegoString.of(matcher.group("value")), secrets);
                String replaced = new StringBuilder(matcher.group())
                        .replace(
                                matcher.start("value") - matcher.start(),
                                matcher.end("value") - matcher.start(),
                                MARK.value())
                        .toString();
                matcher.appendReplacement(covered, Matcher.quoteReplacement(replaced));
            }
        }
        return matcher.appendTail(covered).toString();
    }

    private void addParts(RegoValue credential, Secrets secrets) {
        if (credential instanceof RegoString text) {
            String secret = this == NEW_COOKIE ? text.value().split(";", 2)[0] : text.value();
            PART.matcher(secret).results().forEach(part -> secrets.add(part.group()));
        } else if (credential instanceof RegoCollection values) {
            values.values().forEach(value -> addParts(value, secrets));
        }
    }

    private static boolean isSecretName(String name) {
        return SECRET_NAME.matcher(name).find();
    }

    private static boolean isSecretField(String name) {
        return SECRET_FIELDS.contains(name.toLowerCase(Locale.ROOT));
    }
}
