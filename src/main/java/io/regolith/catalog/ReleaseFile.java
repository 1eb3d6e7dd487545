package io.regolith.catalog;

import io.regolith.compile.CompileException;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads a {@code release.yaml}. Anything unknown in it is a fault, since a typo that passed would lift a gate. */
public final class ReleaseFile {
    private final OptionsFile file;
    private ReleaseRules rules = ReleaseRules.NONE;

    private ReleaseFile(OptionsFile file) {
        this.file = file;
    }

    /** The files need not have one. */
    public static ReleaseRules read(PolicyFiles files) throws CompileException {
        Optional<OptionsFile> file = OptionsFile.find(files, PolicyFiles.RELEASE_NAMES, "invalid_release_file");
        return file.isEmpty() ? ReleaseRules.NONE : new ReleaseFile(file.get()).rules();
    }

    private ReleaseRules rules() throws CompileException {
        file.read(Map.of("hold", this::hold, "shadow", this::shadow));
        return rules;
    }

    private void hold(String key, RegoValue value) {
        OptionalDouble share = share(value, "changedAbove");
        if (value instanceof RegoString word && word.value().equalsIgnoreCase("always")) {
            rules = rules.strictestWith(ReleaseRules.ALWAYS);
        } else if (share.isPresent()) {
            rules = rules.strictestWith(new ReleaseRules(false, share, 0));
        } else {
            file.fault("hold must be always, or a share from 0 to 1 such as {changedAbove: 0.05}", key);
        }
    }

    private void shadow(String key, RegoValue value) {
        share(value, "sample")
                .ifPresentOrElse(
                        sample -> rules = rules.strictestWith(new ReleaseRules(false, OptionalDouble.empty(), sample)),
                        () -> file.fault("shadow must be a share from 0 to 1, such as {sample: 0.1}", key));
    }

    /** The share in a mapping that has this key and no other. */
    private static OptionalDouble share(RegoValue value, String key) {
        return value instanceof RegoObject mapping
                        && mapping.size() == 1
                        && ((RegoString) mapping.keyAt(0)).value().equalsIgnoreCase(key)
                ? OptionsFile.share(mapping.valueAt(0))
                : OptionalDouble.empty();
    }
}
