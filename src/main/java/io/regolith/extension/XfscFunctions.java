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
        this.all = Stream.of(
                        HeaderFunction.all(),
                        new CacheFunctions(siblings.cache()).all(),
                        new TaskFunctions(siblings.tasks()).all(),
                        new DidFunctions(siblings.didResolver()).all(),
                        new SignerFunctions(siblings.signer(), settings.get(ExtensionSettings.SIGNING_ALLOW)).all(),
                        new OcmFunctions(siblings.ocm()).all(),
                        new StorageFunctions(storage, settings).all())
                .flatMap(List::stream)
                .toList();
    }

    public List<Builtin> all() {
        return all;
    }
}
