package io.regolith.door.jitsudo;

import io.regolith.http.Members;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import java.util.List;
import java.util.Locale;

/** The two questions that jitsudo asks of policies. */
public enum PolicyType {
    ELIGIBILITY,
    APPROVAL;

    private static final RegoNumber NUMBER_OF_APPROVAL = RegoNumber.of(2);

    /** From the name or the number in a body's {@code type}. As in jitsudo, any that is unknown means eligibility. */
    public static PolicyType in(Members body) {
        boolean approval =
                switch (body.value("type").orElse(RegoString.EMPTY)) {
                    case RegoString name -> name.value().equals(APPROVAL.wireName());
                    case RegoNumber number -> number.equals(NUMBER_OF_APPROVAL);
                    default -> throw Members.wrongType("type", ELIGIBILITY.wireName() + " or " + APPROVAL.wireName());
                };
        return approval ? APPROVAL : ELIGIBILITY;
    }

    public String wireName() {
        return "POLICY_TYPE_" + name();
    }

    /** As packages and the command line spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The package of this type's policies. A module in any other is a library. */
    List<String> packagePath() {
        return List.of(JitsudoDoor.NAME, word());
    }
}
