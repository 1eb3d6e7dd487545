package io.regolith.extension;

import static io.regolith.builtin.Builtin.Type.ANY;
import static io.regolith.builtin.Builtin.Type.STRING;
import static io.regolith.extension.Extensions.OK;
import static io.regolith.extension.Extensions.OK_OR_CREATED;
import static io.regolith.extension.Extensions.ask;
import static io.regolith.extension.Extensions.define;
import static io.regolith.extension.Extensions.failed;
import static io.regolith.extension.Extensions.member;
import static io.regolith.extension.Extensions.objectOrNull;
import static io.regolith.extension.SiblingRequest.path;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.builtin.encoding.UrlPart;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** {@code ocm.*}: proof requests through the Organization Credential Manager. */
final class OcmFunctions {
    private final Sibling ocm;

    OcmFunctions(Sibling ocm) {
        this.ocm = ocm;
    }

    List<Builtin> all() {
        return List.of(
                define("ocm.getLoginProofInvitation", Effect.IO, this::loginInvitation, ANY, ANY),
                define("ocm.sendPresentationRequest", Effect.IO, this::presentationRequest, ANY),
                define("ocm.getLoginProofResult", Effect.IO, this::claims, STRING),
                define("ocm.getRawProofResult", Effect.IO, this::proofResult, STRING));
    }

    private RegoValue loginInvitation(Call call) throws SiblingException {
        String types = UrlPart.QUERY.escape(String.join(",", credentialTypes(call)));
        return invite(call, SiblingRequest.post("/v1/out-of-band-proof?type=" + types, null));
    }

    private RegoValue presentationRequest(Call call) throws SiblingException {
        return invite(call, SiblingRequest.post("/v1/send-out-of-band-presentation-request", objectOrNull(call, 1)));
    }

    private RegoValue invite(Call call, SiblingRequest request) throws SiblingException {
        RegoObject data = data(ask(call, ocm, request, OK_OR_CREATED));
        return RegoObject.builder()
                .put("link", expect(RegoString.class, member(data, "presentationMessage"), RegoString.EMPTY))
                .put("requestId", expect(RegoString.class, member(data, "proofRecordId"), RegoString.EMPTY))
                .build();
    }

    /** The subjects of all presentations as one object, in which later ones win. */
    private RegoValue claims(Call call) throws SiblingException {
        RegoValue presentations = member(data(proofResult(call)), "presentations");
        RegoObject.Builder claims = RegoObject.builder();
        for (RegoValue presentation :
                expect(RegoArray.class, presentations, RegoArray.EMPTY).values()) {
            object(member(object(presentation), "credentialSubject")).forEach(claims::put);
        }
        return claims.build();
    }

    private RegoValue proofResult(Call call) throws SiblingException {
        String path = "/v1/find-by-presentation-id?proofRecordId=" + UrlPart.QUERY.escape(call.string(1));
        return object(ask(call, ocm, SiblingRequest.get(path), OK));
    }

    private static Set<String> credentialTypes(Call call) {
        RegoObject typeByScope = call.object(2);
        Set<String> types = new LinkedHashSet<>();
        for (String scope : call.strings(1)) {
            if (!(typeByScope.get(scope) instanceof RegoString type)) {
                throw BuiltinException.operand(2, "must map the scope " + RegoString.of(scope) + " to a string");
            }
            types.add(type.value());
        }
        types.remove("");
        if (types.isEmpty()) {
            throw failed("the scopes name no credential type");
        }
        return types;
    }

    private static RegoObject data(RegoValue answer) {
        return object(member(object(answer), "data"));
    }

    private static RegoObject object(RegoValue part) {
        return expect(RegoObject.class, part, RegoObject.EMPTY);
    }

    /** As in XFSC, a part of an answer that is absent counts as empty, and one of another type is an error. */
    private static <T extends RegoValue> T expect(Class<T> type, RegoValue part, T empty) {
        if (part instanceof RegoNull) {
            return empty;
        }
        if (!type.isInstance(part)) {
            throw failed("the answer of the OCM has %s where %s belongs"
                    .formatted(part.kind().typeName(), empty.kind().typeName()));
        }
        return type.cast(part);
    }
}
