package io.regolith.builtin.x509;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.encoding.GoBase64;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.keys.PrivateKeys;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** {@code crypto.x509.*} and {@code crypto.parse_private_keys}. Each takes PEM, or PEM or DER in base64. */
public final class X509 {
    private static final String REQUEST = "CERTIFICATE REQUEST";
    private static final RegoValue UNVERIFIED = RegoArray.of(RegoBoolean.FALSE, RegoArray.EMPTY);

    private X509() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("crypto.x509.parse_certificates", 1, X509::parseCertificates),
                Builtin.of("crypto.x509.parse_and_verify_certificates", 1, X509::parseAndVerify),
                Builtin.of(
                        "crypto.x509.parse_and_verify_certificates_with_options", 2, X509::parseAndVerifyWithOptions),
                Builtin.of("crypto.x509.parse_certificate_request", 1, X509::parseCertificateRequest),
                Builtin.of("crypto.x509.parse_keypair", 2, X509::parseKeyPair),
                Builtin.of("crypto.x509.parse_rsa_private_key", 1, X509::parsePrivateKeyAsJwk),
                Builtin.of("crypto.parse_private_keys", 1, X509::parsePrivateKeys));
    }

    private static RegoValue parseCertificates(Call call) {
        return GoJson.array(certificates(call.string(1), call.budget()), X509::withUriStrings);
    }

    private static RegoValue parseAndVerify(Call call) {
        return verify(call, call.string(1), RegoObject.EMPTY, X509::withUriStrings);
    }

    private static RegoValue parseAndVerifyWithOptions(Call call) {
        return verify(
                call,
                call.string(1),
                call.object(2),
                certificate -> certificate.describe().build());
    }

    private static RegoValue verify(
            Call call, String text, RegoObject options, Function<Certificate, RegoValue> describe) {
        List<Certificate> certificates;
        try {
            certificates = certificates(text, call.budget());
        } catch (BuiltinException _) {
            return UNVERIFIED;
        }
        List<Certificate> chain =
                ChainSearch.find(certificates, VerifyOptions.read(options, call.evaluation()), call.budget());
        return chain.isEmpty() ? UNVERIFIED : RegoArray.of(RegoBoolean.TRUE, GoJson.array(chain, describe));
    }

    private static RegoValue withUriStrings(Certificate certificate) {
        List<UriName> uris = certificate.extensions().altNames().uris();
        return certificate
                .describe()
                .put("URIStrings", GoJson.slice(uris, uri -> GoJson.string(uri.normalized())))
                .build();
    }

    private static List<Certificate> certificates(String text, Budget budget) {
        byte[] decoded = decoded(text, Pem.BEGIN);
        if (!startsWith(decoded, Pem.BEGIN)) {
            return Certificate.readAll(decoded, budget);
        }
        var der = new ByteArrayOutputStream();
        Pem.blocks(decoded).forEach(block -> der.writeBytes(content(block, Pem.CERTIFICATE)));
        return Certificate.readAll(der.toByteArray(), budget);
    }

    private static RegoValue parseCertificateRequest(Call call) {
        byte[] decoded = decoded(call.string(1), Pem.OPENING + REQUEST + "-----");
        List<Pem> blocks = Pem.blocks(decoded);
        return CertificateRequests.describe(blocks.isEmpty() ? decoded : content(blocks.getFirst(), REQUEST));
    }

    private static RegoValue parseKeyPair(Call call) {
        String certificate = call.string(1);
        String key = call.string(2);
        return Identity.read(blocks(certificate, Pem.CERTIFICATE), blocks(key, Pem.PRIVATE_KEY))
                .toJson();
    }

    /** Takes bare DER as one block of the given type. */
    private static List<Pem> blocks(String text, String typeOfDer) {
        byte[] decoded = decoded(text, Pem.OPENING);
        return startsWith(decoded, Pem.OPENING)
                ? Pem.blocks(decoded)
                : List.of(new Pem(typeOfDer, Bytes.wrap(decoded), text.length()));
    }

    /** Despite the function's name, the key may be of any kind. */
    private static RegoValue parsePrivateKeyAsJwk(Call call) {
        String text = call.string(1);
        if (text.isEmpty()) {
            throw BuiltinException.failed("the PEM text is empty");
        }
        List<Key.Private> keys = privateKeys(Utf8.decode(decoded(text, Pem.BEGIN)), call.budget());
        return keys.isEmpty() ? RegoNull.NULL : KeyJson.jwk(keys.getFirst());
    }

    private static RegoValue parsePrivateKeys(Call call) {
        String text = call.string(1);
        if (text.isEmpty()) {
            return RegoNull.NULL;
        }
        List<RegoValue> structs = new ArrayList<>();
        long weight = 0;
        for (Key.Private key : privateKeys(text, call.budget())) {
            structs.add(KeyJson.struct(key));
            weight += structs.getLast().weight();
            call.budget().require(weight);
            call.budget().checkDeadline();
        }
        return RegoArray.copyOf(structs);
    }

    private static List<Key.Private> privateKeys(String text, Budget budget) {
        List<Pem> blocks = GoBase64.STANDARD.tryDecode(text).map(Pem::blocks).orElseGet(() -> Pem.blocks(text));
        List<Key.Private> keys = new ArrayList<>();
        for (Pem block : blocks) {
            budget.checkDeadline();
            PrivateKeys.read(block).ifPresent(keys::add);
        }
        return keys;
    }

    /** The text's own bytes if it begins as PEM, and otherwise what it holds in base64. */
    private static byte[] decoded(String text, String pemStart) {
        return text.startsWith(pemStart) ? Utf8.encode(text) : GoBase64.STANDARD.decode(text);
    }

    private static boolean startsWith(byte[] bytes, String prefix) {
        return Utf8.decode(Arrays.copyOf(bytes, prefix.length())).equals(prefix);
    }

    private static byte[] content(Pem block, String type) {
        if (!block.type().equals(type)) {
            throw BuiltinException.failed("expected a PEM block of type %s but found %s".formatted(type, block.type()));
        }
        return block.content().toArray();
    }
}
