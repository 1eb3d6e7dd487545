package io.regolith.bundle;

import io.regolith.builtin.keys.Key;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.LogText;
import io.regolith.catalog.PolicyId;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** This installation's keys: the signer service's if there is one, and else the built-in key. */
@Singleton
final class OwnKeys {
    private static final Logger LOG = Logger.getLogger(OwnKeys.class);

    private final SignerService signer;
    private final BuiltInKey builtIn;
    private final LiveSnapshot snapshot;

    OwnKeys(SignerService signer, BuiltInKey builtIn, LiveSnapshot snapshot) {
        this.signer = signer;
        this.builtIn = builtIn;
        this.snapshot = snapshot;
    }

    byte[] sign(ExportConfig config, byte[] digest) {
        return signer.isConfigured() ? signer.sign(config, digest) : builtIn.sign(digest);
    }

    RegoObject jwk(ExportConfig config) {
        return signer.isConfigured() ? signer.jwk(config) : builtIn.jwk();
    }

    /** The keys with which this installation can have signed a policy. */
    List<Key.Public> publicKeysFor(PolicyId policy) {
        return Stream.concat(builtIn.publicKey().stream(), signerKeysFor(policy).stream())
                .toList();
    }

    /** The policy's export config here names the key. The one in a bundle could name any key of a shared signer. */
    private List<Key.Public> signerKeysFor(PolicyId policy) {
        if (!signer.isConfigured()) {
            return List.of();
        }
        try {
            Optional<ExportConfig> config =
                    snapshot.current().find(policy).flatMap(served -> ExportConfig.of(served.files()));
            return config.isEmpty() ? List.of() : KeyText.parse(JsonWriter.PLAIN.toBytes(signer.jwk(config.get())));
        } catch (BundleException | KeyText.UnusableException failure) {
            LOG.warnf("The signer's key for %s is missing: %s", policy, LogText.of(failure.getMessage()));
            return List.of();
        }
    }
}
