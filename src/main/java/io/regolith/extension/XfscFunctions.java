package io.regolith.extension;

import io.regolith.builtin.Builtin;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** The functions that XFSC adds to Rego. All exist whatever is configured, so a policy compiles alike everywhere. */
@Singleton
public final class XfscFunctions {
    private final List<Builtin> all;

    XfscFunctions(Siblings siblings, Storage storage, Settings settings) {
        this.all = with(new StorageFunctions(storage, settings).all(), siblings, settings);
    }

    public List<Builtin> all() {
        return all;
    }

    /** As {@link #all}, for a process that has no database. */
    public static List<Builtin> withoutStorage(Siblings siblings, Settings settings) {
        return with(StorageFunctions.withoutDatabase(), siblings, settings);
    }

    private static List<Builtin> with(List<Builtin> storage, Siblings siblings, Settings settings) {
        return Stream.of(
                        HeaderFunction.all(),
                        new CacheFunctions(siblings.cache()).all(),
                        new TaskFunctions(siblings.tasks()).all(),
                        new DidFunctions(siblings.didResolver()).all(),
                        new SignerFunctions(siblings.signer(), settings.get(ExtensionSettings.SIGNING_ALLOW)).all(),
                        new OcmFunctions(siblings.ocm()).all(),
                        storage)
                .flatMap(List::stream)
                .toList();
    }
}
