package io.regolith.extension;

import static io.regolith.builtin.Builtin.Type.ANY;
import static io.regolith.builtin.Builtin.Type.STRING;
import static io.regolith.extension.Extensions.OK;
import static io.regolith.extension.Extensions.ask;
import static io.regolith.extension.Extensions.define;
import static io.regolith.extension.Extensions.failed;
import static io.regolith.extension.Extensions.member;
import static io.regolith.extension.Extensions.nonBlank;
import static io.regolith.extension.SiblingRequest.path;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Arrays;
import java.util.List;

/** Verification methods and proofs: the signer. */
final class SignerFunctions {
    private static final String METHODS = "/v1/verification-methods";

    private final Sibling signer;
    private final Grants grants;

    SignerFunctions(Sibling signer, Grants grants) {
        this.signer = signer;
        this.grants = grants;
    }

    /** What can carry a proof. */
    private enum Document {
        CREDENTIAL("credential", "VerifiableCredential"),
        PRESENTATION("presentation", "VerifiablePresentation");

        final String noun;
        final String type;

        Document(String noun, String type) {
            this.noun = noun;
            this.type = type;
        }

        /** The standard writes {@code type} as an array, and XFSC as a string. */
        boolean describes(RegoObject document) {
            RegoValue given = member(document, "type");
            return (given instanceof RegoArray types ? types.values() : List.of(given)).contains(RegoString.of(type));
        }
    }

    List<Builtin> all() {
        return List.of(
                define("verification_method", Effect.IO, this::method, STRING, STRING, STRING),
                define("verification_methods", Effect.IO, this::methods, STRING, STRING),
                define("add_vc_proof", Effect.IO, this::proveCredential, STRING, STRING, ANY),
                define("add_vp_proof", Effect.IO, this::provePresentation, STRING, STRING, STRING, ANY),
                define("proof.verify", Effect.IO, this::verify, ANY));
    }

    private RegoValue method(Call call) throws SiblingException {
        return ask(call, signer, SiblingRequest.get(path(METHODS, call.string(2), call.string(3), call.string(1))), OK);
    }

    private RegoValue methods(Call call) throws SiblingException {
        return ask(call, signer, SiblingRequest.get(path(METHODS, call.string(2), call.string(1))), OK);
    }

    private RegoValue proveCredential(Call call) throws SiblingException {
        return prove(call, 1, Document.CREDENTIAL, RegoObject.builder());
    }

    private RegoValue provePresentation(Call call) throws SiblingException {
        return prove(call, 2, Document.PRESENTATION, RegoObject.builder().put("issuer", nonBlank(call, 1)));
    }

    /** The namespace, the key and the document are the operands from {@code first} on. */
    private RegoValue prove(Call call, int first, Document kind, RegoObject.Builder request) throws SiblingException {
        String namespace = call.string(first);
        String key = call.string(first + 1);
        RegoObject document = call.object(first + 2);
        // The signer makes a path of these names, so "../other" must not pass for a key of a granted namespace.
        grants.require(call, path("", namespace, key).substring(1));
        if (!kind.describes(document)) {
            throw BuiltinException.operand(first + 2, "must have the type " + kind.type);
        }
        request.put("namespace", namespace).put("key", key).put(kind.noun, document);
        return ask(call, signer, SiblingRequest.post("/v1/" + kind.noun + "/proof", request.build()), OK);
    }

    /** Never false, or a policy that only assigns the result would carry on with a forged document. */
    private RegoValue verify(Call call) throws SiblingException {
        RegoObject document = call.object(1);
        List<Document> kinds = Arrays.stream(Document.values())
                .filter(kind -> kind.describes(document))
                .toList();
        if (kinds.size() != 1) {
            throw BuiltinException.operand(
                    1, "must have either the type VerifiableCredential or VerifiablePresentation");
        }
        if (member(document, "proof") instanceof RegoNull) {
            throw BuiltinException.operand(1, "has no proof");
        }
        var request = SiblingRequest.post("/v1/" + kinds.getFirst().noun + "/verify", document);
        if (!member(ask(call, signer, request, OK), "valid").equals(RegoBoolean.TRUE)) {
            throw failed("the proof is not valid");
        }
        return RegoBoolean.TRUE;
    }
}
