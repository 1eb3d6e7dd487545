package io.regolith.builtin.encoding;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;

/** {@code base64.*}, {@code base64url.*} and {@code hex.*}. */
public final class Encodings {
    private static final Base64.Encoder URL_UNPADDED = Base64.getUrlEncoder().withoutPadding();

    private Encodings() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("base64.encode", 1, call -> encode(call, Base64.getEncoder()::encodeToString)),
                Builtin.of("base64.decode", 1, call -> RegoString.ofBytes(GoBase64.STANDARD.decode(call.string(1)))),
                Builtin.of("base64.is_valid", 1, Encodings::isBase64),
                Builtin.of("base64url.encode", 1, call -> encode(call, Base64.getUrlEncoder()::encodeToString)),
                Builtin.of("base64url.encode_no_pad", 1, call -> encode(call, URL_UNPADDED::encodeToString)),
                Builtin.of("base64url.decode", 1, call -> RegoString.ofBytes(GoBase64.decodeUrl(call.string(1)))),
                Builtin.of("hex.encode", 1, call -> encode(call, HexFormat.of()::formatHex)),
                Builtin.of("hex.decode", 1, Encodings::decodeHex));
    }

    private static RegoValue encode(Call call, Function<byte[], String> encoder) {
        byte[] bytes = call.bytes(1);
        // The bytes, and at most two characters for each.
        call.budget().require(bytes.length, 3);
        return RegoString.of(encoder.apply(bytes));
    }

    private static RegoValue isBase64(Call call) {
        return RegoBoolean.of(call.value(1) instanceof RegoString text
                && GoBase64.STANDARD.tryDecode(text.value()).isPresent());
    }

    private static RegoValue decodeHex(Call call) {
        try {
            return RegoString.ofBytes(HexFormat.of().parseHex(call.string(1)));
        } catch (IllegalArgumentException malformed) {
            throw BuiltinException.failed("the text is not pairs of hexadecimal digits");
        }
    }
}
