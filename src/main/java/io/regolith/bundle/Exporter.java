package io.regolith.bundle;

import static java.util.stream.Collectors.joining;

import io.regolith.builtin.encoding.UrlPart;
import io.regolith.bundle.BundleException.Reason;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.time.ZoneOffset;
import java.util.stream.Stream;

/** Makes bundles of served policies. Every method blocks, and throws {@link BundleException} to refuse. */
@Singleton
public final class Exporter {
    private final OwnKeys keys;

    Exporter(OwnKeys keys) {
        this.keys = keys;
    }

    /**
     * The active revision with its current data, signed.
     *
     * @param address where importers reach this installation, without a final slash
     */
    public byte[] export(ServedPolicy policy, String address) {
        ExportConfig config = configOf(policy);
        var metadata =
                new Metadata(policy.id(), policy.locked(), policy.updatedAt().atOffset(ZoneOffset.UTC));
        return SignedBundle.write(
                metadata, keyUrl(address, policy.id()), policy.currentFiles(), digest -> keys.sign(config, digest));
    }

    /** The JWK that verifies the policy's bundles. */
    public RegoObject publicKey(ServedPolicy policy) {
        return keys.jwk(configOf(policy));
    }

    private static ExportConfig configOf(ServedPolicy policy) {
        return ExportConfig.of(policy.files())
                .orElseThrow(() -> new BundleException(
                        Reason.NOT_EXPORTABLE,
                        policy.id() + " is not exported, since it has no " + PolicyFiles.EXPORT_CONFIG));
    }

    private static String keyUrl(String address, PolicyId id) {
        return Stream.of(id.repository(), id.group(), id.name(), id.version())
                .map(UrlPart.PATH::escape)
                .collect(joining("/", address + "/policy/", "/key"));
    }
}
