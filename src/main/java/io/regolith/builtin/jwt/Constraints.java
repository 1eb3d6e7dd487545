package io.regolith.builtin.jwt;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Evaluation;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code io.jwt.decode_verify} asks of a token. An absent constraint and an empty string are the same. */
record Constraints(KeySet keys, String algorithm, String issuer, String audience, OptionalDouble timeNanos) {
    private static final Set<String> NAMES = Set.of("cert", "secret", "alg", "iss", "aud", "time");
    private static final double NANOS_PER_SECOND = 1e9;

    static Constraints read(RegoObject constraints, Budget budget) {
        for (RegoValue name : constraints.keys()) {
            if (!NAMES.contains(Token.assumeString("a constraint's name", name))) {
                throw BuiltinException.failed("there is no constraint " + name);
            }
        }
        String secret = text(constraints, "secret");
        if (secret.isEmpty() == (constraints.get("cert") == null)) {
            throw BuiltinException.failed("exactly one of the constraints \"cert\" and \"secret\" must be given");
        }
        return new Constraints(
                secret.isEmpty() ? KeySet.read(text(constraints, "cert"), budget) : KeySet.ofSecret(secret),
                text(constraints, "alg"),
                text(constraints, "iss"),
                text(constraints, "aud"),
                time(constraints.get("time")));
    }

    private static String text(RegoObject constraints, String name) {
        return switch (constraints.get(name)) {
            case null -> "";
            case RegoString text -> text.value();
            default -> throw BuiltinException.failed("the constraint \"" + name + "\" must be a string");
        };
    }

    private static OptionalDouble time(@Nullable RegoValue value) {
        if (value == null) {
            return OptionalDouble.empty();
        }
        double nanos = value instanceof RegoNumber number ? number.doubleValue() : Double.NaN;
        if (!Double.isFinite(nanos) || nanos < 0) {
            throw BuiltinException.failed("the constraint \"time\" must be a number that is not negative");
        }
        return OptionalDouble.of(nanos);
    }

    boolean acceptSignature(Token token, Header header, Budget budget) {
        if (header.algorithm().isEmpty()
                || !header.understood()
                || !(algorithm.isEmpty() || algorithm.equals(header.algorithm()))) {
            return false;
        }
        byte[] signature = token.signature();
        return Algorithm.namedOrAliased(header.algorithm())
                .filter(named -> keys.anyFor(
                        header, budget, key -> SignatureCheck.STANDARD_FORM.passes(token, signature, named, key)))
                .isPresent();
    }

    boolean acceptClaims(RegoObject claims, Evaluation evaluation) {
        RegoValue expires = claims.get("exp");
        RegoValue notBefore = claims.get("nbf");
        return acceptIssuer(claims.get("iss"))
                && acceptAudience(claims.get("aud"))
                && (expires == null || isStillToCome("exp", expires, evaluation))
                && (notBefore == null || !isStillToCome("nbf", notBefore, evaluation));
    }

    private boolean acceptIssuer(@Nullable RegoValue claimed) {
        return issuer.isEmpty() || (claimed != null && issuer.equals(Token.assumeString("the claim \"iss\"", claimed)));
    }

    /** A token that is meant for someone fails unless the constraints say who is asking. */
    private boolean acceptAudience(@Nullable RegoValue claimed) {
        return switch (claimed) {
            case null -> audience.isEmpty();
            case RegoArray audiences -> audiences.values().contains(RegoString.of(audience));
            default -> claimed.equals(RegoString.of(audience));
        };
    }

    /** OPA holds the time as a double, and compares its shortest decimal form with the claim. */
    private boolean isStillToCome(String name, RegoValue seconds, Evaluation evaluation) {
        if (!(seconds instanceof RegoNumber)) {
            throw BuiltinException.failed("the claim \"" + name + "\" must be a number");
        }
        double now = timeNanos.orElseGet(() -> (double) evaluation.nowNanos()) / NANOS_PER_SECOND;
        return RegoNumber.parse(Double.toString(now)).compareTo(seconds) < 0;
    }
}
