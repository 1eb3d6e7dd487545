package io.regolith.builtin.crypto;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.builtin.keys.Hash;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;

/** {@code crypto.md5}, {@code crypto.sha*} and {@code crypto.hmac.*}. */
public final class Hashes {
    private Hashes() {}

    public static List<Builtin> all() {
        return List.of(
                digest("crypto.md5", Hash.MD5),
                digest("crypto.sha1", Hash.SHA1),
                digest("crypto.sha256", Hash.SHA256),
                hmac("crypto.hmac.md5", Hash.MD5),
                hmac("crypto.hmac.sha1", Hash.SHA1),
                hmac("crypto.hmac.sha256", Hash.SHA256),
                hmac("crypto.hmac.sha512", Hash.SHA512),
                Builtin.of("crypto.hmac.equal", 2, Hashes::equalInConstantTime));
    }

    private static Builtin digest(String name, Hash hash) {
        return Builtin.of(name, 1, call -> hex(hash.digest(call.bytes(1))));
    }

    private static Builtin hmac(String name, Hash hash) {
        return Builtin.of(name, 2, call -> {
            byte[] message = call.bytes(1);
            return hex(hash.hmac(call.bytes(2), message));
        });
    }

    private static RegoValue equalInConstantTime(Call call) {
        return RegoBoolean.of(MessageDigest.isEqual(call.bytes(1), call.bytes(2)));
    }

    private static RegoValue hex(byte[] bytes) {
        return RegoString.of(HexFormat.of().formatHex(bytes));
    }
}
