package io.regolith.builtin.jwt;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.encoding.GoBase64;
import io.regolith.builtin.encoding.JsonText;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;

/** A token in the compact form, split but not yet decoded. */
record Token(String text, int firstDot, int secondDot) {
    static Token split(String text) {
        int firstDot = text.indexOf('.');
        int secondDot = text.indexOf('.', firstDot + 1);
        if (secondDot < 0 || text.indexOf('.', secondDot + 1) >= 0) {
            throw BuiltinException.failed("a JWT must have three sections, with a dot between each two");
        }
        return new Token(text, firstDot, secondDot);
    }

    RegoObject header(Budget budget) {
        RegoObject header = object("header", Utf8.decode(section("header", 0, firstDot)), budget);
        if (header.get("enc") != null) {
            throw BuiltinException.failed("the JWT is encrypted, which is not supported");
        }
        return header;
    }

    /** The claims as JSON, or another token. */
    String payload() {
        return Utf8.decode(section("payload", firstDot + 1, secondDot));
    }

    RegoObject claims(Budget budget) {
        return object("payload", payload(), budget);
    }

    byte[] signature() {
        return section("signature", secondDot + 1, text.length());
    }

    byte[] signedBytes() {
        return Utf8.encode(text.substring(0, secondDot));
    }

    private byte[] section(String name, int start, int end) {
        try {
            return GoBase64.decodeUrl(text.substring(start, end));
        } catch (BuiltinException _) {
            throw BuiltinException.failed("the JWT's " + name + " is not base64url");
        }
    }

    static RegoObject object(String section, String json, Budget budget) {
        if (json(section, json, budget) instanceof RegoObject object) {
            return object;
        }
        throw BuiltinException.failed("the JWT's " + section + " is not a JSON object");
    }

    static RegoValue json(String what, String json, Budget budget) {
        try {
            return JsonText.unmarshal(json, budget);
        } catch (BuiltinException _) {
            throw BuiltinException.failed("the JWT's " + what + " is not valid JSON");
        }
    }

    /** Where OPA assumes a string and crashes on anything else, the evaluation ends. */
    static String assumeString(String what, RegoValue value) {
        if (value instanceof RegoString string) {
            return string.value();
        }
        throw new EvaluationException(ErrorCode.BUILTIN, what + " must be a string");
    }

    @Override
    public String toString() {
        return "a JWT";
    }
}
