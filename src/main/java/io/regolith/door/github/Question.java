package io.regolith.door.github;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Set;

/**
 * What the rules are asked.
 *
 * @param facts the input document, whose configuration is replaced
 * @param context goes into the input's member {@code gate}, which no caller can set
 */
public record Question(Check check, RegoObject facts, RepoConfig config, RegoObject context) {
    private static final Set<RegoValue> ADDED = Set.of(RegoString.of("gate"), RegoString.of("objections"));

    /** For when there are no facts to be had. The rules deny, and give this cause. */
    public static Question unanswerable(Check check, RegoObject known, RegoObject context, String cause) {
        return new Question(check, known, RepoConfig.MISSING, context).with("error", RegoString.of(cause));
    }

    /** An input without the members that Regolith adds. */
    public static RegoObject asStated(RegoObject input) {
        return without(input, ADDED);
    }

    /** The same question with one more member of the context. */
    public Question with(String member, RegoValue value) {
        return new Question(
                check, facts, config, context.toBuilder().put(member, value).build());
    }

    public RegoObject input() {
        RegoObject.Builder input = without(asStated(facts), Set.of(RegoString.of(RepoConfig.MEMBER))).toBuilder();
        if (config.value() != null) {
            input.put(RepoConfig.MEMBER, config.value());
        }
        RegoObject gate = context.toBuilder()
                .put("check", check.toString())
                .put("config_faults", RegoArray.copyOf(config.faults()))
                .build();
        return input.put("gate", gate).build();
    }

    private static RegoObject without(RegoObject object, Set<RegoValue> keys) {
        RegoObject.Builder rest = RegoObject.builder();
        object.forEach((key, value) -> {
            if (!keys.contains(key)) {
                rest.put(key, value);
            }
        });
        return rest.build();
    }
}
