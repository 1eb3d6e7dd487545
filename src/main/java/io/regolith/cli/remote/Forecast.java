package io.regolith.cli.remote;

import io.regolith.cli.local.Faults;
import io.regolith.compile.Diagnostic;
import io.regolith.value.RegoObject;
import java.util.List;

/**
 * What pushing a working copy would do to one policy.
 *
 * @param outcome {@code accepted}, {@code held}, {@code rejected}, {@code unchanged}, {@code new} or {@code deleted}
 * @param answer the service's, which is empty if it was not asked
 */
record Forecast(String subject, String outcome, List<Diagnostic> errors, Document answer) {
    static Forecast of(Object subject, String outcome, List<Diagnostic> errors) {
        return new Forecast(subject.toString(), outcome, errors, new Document(null));
    }

    Changes changes() {
        return new Changes(answer.at("report").at("replay"));
    }

    String holdReason() {
        return answer.text("holdReason");
    }

    boolean isNews() {
        return !outcome.equals("unchanged");
    }

    RegoObject.Builder toJson() {
        return RegoObject.builder()
                .put("policy", subject)
                .put("outcome", outcome)
                .put("errors", Faults.toJson(errors))
                .put("holdReason", answer.at("holdReason").value())
                .put("report", answer.at("report").value());
    }
}
