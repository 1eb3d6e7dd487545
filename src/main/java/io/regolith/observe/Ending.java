package io.regolith.observe;

import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Refusal;
import io.regolith.decision.log.OutcomeKind;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The ways in which a request for a decision ends, numbered: the kinds of outcome, then the reasons for a refusal. */
final class Ending {
    /** By number, as metrics and spans name them. */
    static final List<String> NAMES = Stream.<Enum<?>>concat(
                    Stream.of(OutcomeKind.values()), Stream.of(Refusal.Reason.values()))
            .map(ending -> ending.name().toLowerCase(Locale.ROOT))
            .toList();

    private static final int FIRST_REFUSAL = OutcomeKind.values().length;

    private Ending() {}

    @SuppressWarnings("EnumOrdinal") // The number is an index into arrays, and never leaves the process.
    static int of(Answer answer) {
        return switch (answer) {
            case Decision decision -> OutcomeKind.of(decision.outcome()).ordinal();
            case Refusal refusal -> FIRST_REFUSAL + refusal.reason().ordinal();
        };
    }
}
