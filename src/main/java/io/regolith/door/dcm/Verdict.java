package io.regolith.door.dcm;

import io.regolith.http.Members;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.Locale;

/** How a chain ends: the {@code status} in a decision's result. A result is a stored format, which replays compare. */
enum Verdict {
    APPROVED(200),
    MODIFIED(200),
    REJECTED(406),
    CONFLICT(409);

    private static final String STATUS = "status";

    private final int httpStatus;

    Verdict(int httpStatus) {
        this.httpStatus = httpStatus;
    }

    /** The result of a chain that ran to its end, which is also DCM's answer. */
    RegoObject accepting(RegoObject spec, String provider) {
        return RegoObject.builder()
                .put(STATUS, name())
                .put("evaluated_service_instance", RegoObject.of("spec", spec))
                .put("selected_provider", provider)
                .build();
    }

    /** Ends a chain at this policy. */
    Stop stoppingAt(String policy, String title, String detail) {
        return new Stop(RegoObject.builder()
                .put(STATUS, name())
                .put("policy", policy)
                .put("title", title)
                .put("detail", detail)
                .build());
    }

    /** Answers with a decision's result, or throws it as a problem. */
    static Reply reply(RegoValue result) {
        Members members = Members.of(result);
        Verdict verdict = valueOf(members.string(STATUS).orElseThrow());
        if (verdict.httpStatus == 200) {
            return Reply.json(200, JsonWriter.HTML_SAFE, result);
        }
        throw DcmDialect.problem(
                verdict.httpStatus,
                verdict.name().toLowerCase(Locale.ROOT),
                members.string("title").orElseThrow(),
                members.string("detail").orElseThrow());
    }

    /** A rejection or a conflict. It is a decision's result, and no failure. */
    static final class Stop extends Exception {
        private final transient RegoObject result;

        private Stop(RegoObject result) {
            super(null, null, false, false);
            this.result = result;
        }

        RegoObject result() {
            return result;
        }
    }
}
