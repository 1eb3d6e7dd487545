package io.regolith.decision.replay;

import io.regolith.decision.log.DecisionRecord;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way in which an answer changed, such as {@code allow} from {@code false} to {@code true}.
 *
 * @param from {@code true}, {@code false}, {@code undefined}, {@code error}, {@code masked} or the name of a type
 */
record ChangeKind(String field, String from, String to) {
    /** Stands for the kinds past the most that a report lists. */
    static final ChangeKind OTHER = new ChangeKind("*", "other", "other");

    static final int MAX_LISTED = 50;

    private static final String WHOLE = "result";
    private static final String MASKED = "masked";
    private static final int MAX_FIELD_LENGTH = 200;

    /** Two failures are alike if their codes are, since a message names rows that any edit moves. */
    static boolean areAlike(Outcome before, Outcome after) {
        return before instanceof Outcome.Failed failed
                ? Contender.failedWith(failed.code(), after)
                : before.equals(after);
    }

    /** For outcomes that differed before they were masked. Objects are compared field by field. */
    static List<ChangeKind> between(DecisionRecord before, DecisionRecord after) {
        if (areAlike(before.outcome(), after.outcome())) {
            return List.of(new ChangeKind(WHOLE, MASKED, MASKED));
        }
        if (before.result() instanceof RegoObject old && after.result() instanceof RegoObject changed) {
            return Stream.concat(old.keys().stream(), changed.keys().stream().filter(key -> old.get(key) == null))
                    .filter(key -> !Objects.equals(old.get(key), changed.get(key)))
                    .map(key -> new ChangeKind(name(key), describe(old.get(key)), describe(changed.get(key))))
                    .toList();
        }
        boolean isRule = !before.path().isEmpty()
                && !(before.result() instanceof RegoObject || after.result() instanceof RegoObject);
        String field = isRule ? name(RegoString.of(before.path().getLast())) : WHOLE;
        return List.of(new ChangeKind(field, describe(before), describe(after)));
    }

    RegoObject toJson() {
        return RegoObject.builder()
                .put("field", field)
                .put("from", from)
                .put("to", to)
                .build();
    }

    private static String name(RegoValue key) {
        String name = key instanceof RegoString text ? text.value() : key.toString();
        return name.length() > MAX_FIELD_LENGTH ? name.substring(0, MAX_FIELD_LENGTH) : name;
    }

    private static String describe(DecisionRecord record) {
        return record.outcome() instanceof Outcome.Failed ? "error" : describe(record.result());
    }

    private static String describe(@Nullable RegoValue value) {
        return switch (value) {
            case null -> "undefined";
            case RegoBoolean flag -> String.valueOf(flag.value());
            default -> value.kind().typeName();
        };
    }
}
