package io.regolith.door.github;

import io.regolith.engine.Outcome;
import io.regolith.value.Lookup;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * All that stands against a pull request or a deployment.
 *
 * @param auditId the decision's id in the log, or null if none was recorded
 */
public record Verdict(List<Violation> violations, @Nullable UUID auditId) {
    /** One reason to deny, in words that tell a developer what to do. */
    public record Violation(String code, String msg) {}

    /** Whatever is not plainly an allow of the rules has a violation. */
    public static Verdict of(Outcome outcome, @Nullable UUID auditId) {
        if (outcome instanceof Outcome.Defined(RegoObject result)
                && result.get("violations") instanceof RegoArray found) {
            List<Violation> violations = found.values().stream()
                    .map(violation ->
                            new Violation(Lookup.textOrEmpty(violation, "code"), Lookup.textOrEmpty(violation, "msg")))
                    .toList();
            if (!violations.isEmpty() || RegoBoolean.TRUE.equals(result.get("allow"))) {
                return new Verdict(violations, auditId);
            }
        }
        String cause = outcome instanceof Outcome.Failed failed
                ? "failed with " + failed.code().code()
                : "gave no verdict";
        return failed("the rules " + cause, auditId);
    }

    public static Verdict failed(String cause, @Nullable UUID auditId) {
        return new Verdict(List.of(new Violation("gate.failed", "The gate could not decide: " + cause + ".")), auditId);
    }

    public boolean allows() {
        return violations.isEmpty();
    }

    public RegoArray violationsAsJson() {
        return RegoArray.copyOf(violations.stream()
                .map(violation -> RegoObject.builder()
                        .put("code", violation.code())
                        .put("msg", violation.msg())
                        .build())
                .toList());
    }

    public RegoObject asJson() {
        RegoObject.Builder json = RegoObject.builder().put("allow", allows()).put("violations", violationsAsJson());
        if (auditId != null) {
            json.put("audit_id", auditId.toString());
        }
        return json.build();
    }
}
