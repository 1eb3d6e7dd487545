package io.regolith.door.git;

import io.regolith.catalog.PolicyId;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.util.List;
import java.util.Optional;

/** The settings of the Git gate. */
public final class GitSettings {
    /** Whoever can push to this source can change the gate, so the operator names it. */
    static final Setting<Optional<String>> SOURCE = Setting.optional("REGOLITH_GIT_GATE_SOURCE", text -> {
        if (!PolicyId.isValidPart(text) || PolicyId.isReserved(text)) {
            throw Format.mustBe("the repository name of a source, such as policies");
        }
        return text;
    });

    public static final List<Setting<?>> ALL = List.of(SOURCE);

    private GitSettings() {}
}
