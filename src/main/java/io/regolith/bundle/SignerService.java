package io.regolith.bundle;

import io.regolith.builtin.encoding.GoBase64;
import io.regolith.bundle.BundleException.Reason;
import io.regolith.extension.Sibling;
import io.regolith.extension.SiblingException;
import io.regolith.extension.SiblingRequest;
import io.regolith.extension.Siblings;
import io.regolith.outbound.OutboundResponse;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.Optional;

/** The two calls to XFSC's signer that bundles need. */
@Singleton
final class SignerService {
    private static final JsonReader JSON = new JsonReader(16);

    private final Sibling signer;

    SignerService(Siblings siblings) {
        this.signer = siblings.signer();
    }

    boolean isConfigured() {
        return signer.isConfigured();
    }

    byte[] sign(ExportConfig config, byte[] digest) {
        // XFSC itself sends no group, which its signers of 2025 insist on, even if it is empty.
        RegoObject request = RegoObject.builder()
                .put("namespace", config.namespace())
                .put("key", config.key())
                .put("group", config.group())
                .put("data", Base64.getEncoder().encodeToString(digest))
                .build();
        if (config.key().isBlank()) {
            throw ExportConfig.malformed("\"key\" must name one of the signer's keys");
        }
        return Optional.ofNullable(ask(SiblingRequest.post("/v1/sign", request)).get("signature"))
                .flatMap(value -> value instanceof RegoString text
                        ? GoBase64.STANDARD.tryDecode(text.value())
                        : Optional.<byte[]>empty())
                .filter(signature -> signature.length > 0)
                .orElseThrow(() -> unusable("holds no signature in base64"));
    }

    RegoObject jwk(ExportConfig config) {
        try {
            return ask(SiblingRequest.get(SiblingRequest.path("/v1/jwk", config.namespace(), config.key())));
        } catch (SiblingException unfit) {
            throw ExportConfig.malformed("\"namespace\" or \"key\" is unfit: " + unfit.getMessage());
        }
    }

    private RegoObject ask(SiblingRequest request) {
        try {
            OutboundResponse answer = signer.send(request);
            if (answer.status() != 200) {
                throw BundleException.signerRefused(answer.status());
            }
            if (JSON.readFirst(answer.body()) instanceof RegoObject object) {
                return object;
            }
            throw unusable("is not a JSON object");
        } catch (JsonException _) {
            throw unusable("is not JSON");
        } catch (SiblingException failure) {
            throw new BundleException(Reason.SIGNER_UNAVAILABLE, String.valueOf(failure.getMessage()));
        }
    }

    private static BundleException unusable(String problem) {
        return new BundleException(Reason.SIGNER_UNAVAILABLE, "the signer's answer " + problem);
    }
}
