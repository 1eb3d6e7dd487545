package io.regolith.bundle;

import io.regolith.builtin.keys.EcPublicKey;
import io.regolith.builtin.keys.Ed25519PublicKey;
import io.regolith.builtin.keys.Hash;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.RsaPublicKey;
import io.regolith.bundle.BundleException.Reason;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.settings.ByteSize;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.zip.ZipException;

/** A bundle's bytes: an outer archive, which holds the archive of the policy and the signature of that. */
final class SignedBundle {
    private static final String CONTENT = "policy_bundle.zip";
    private static final String SIGNATURE = "signature.raw";

    /** For what is unpacked before any signature vouches for it. */
    private static final int MAX_METADATA_BYTES = 64 << 10;

    private final ZipReader content;
    private final Metadata metadata;
    private final byte[] digest;
    private final byte[] signature;

    private SignedBundle(byte[] archive, byte[] signature, ByteSize maxSize) throws ZipException {
        this.content = new ZipReader(archive, maxSize);
        if (content.names().indexOf(Metadata.NAME) != 0 || content.sizeOf(Metadata.NAME) > MAX_METADATA_BYTES) {
            throw new ZipException(
                    "the first entry must be a " + Metadata.NAME + " of at most " + new ByteSize(MAX_METADATA_BYTES));
        }
        this.metadata = Metadata.parse(content.read(Metadata.NAME));
        this.digest = Hash.SHA256.digest(archive);
        this.signature = signature;
    }

    /**
     * Packs a policy.
     *
     * @param signer is given the SHA-256 of the inner archive
     */
    static byte[] write(Metadata metadata, String publicKeyUrl, PolicyFiles files, UnaryOperator<byte[]> signer) {
        Map<String, byte[]> inner = new LinkedHashMap<>();
        inner.put(Metadata.NAME, metadata.toJson(publicKeyUrl));
        BundleFiles.toEntries(files).forEach((path, file) -> inner.put(path, file.bytes()));
        byte[] archive = ZipWriter.write(inner);

        Map<String, byte[]> outer = new LinkedHashMap<>();
        outer.put(CONTENT, archive);
        outer.put(SIGNATURE, signer.apply(Hash.SHA256.digest(archive)));
        return ZipWriter.write(outer);
    }

    /** Reads as far as the metadata, which tells whose keys to try. Nothing in the result is verified yet. */
    static SignedBundle read(byte[] bytes, ByteSize maxSize) {
        try {
            var outer = new ZipReader(bytes, maxSize);
            if (outer.names().size() != 2) {
                throw new ZipException(
                        "it must have two entries, but has " + outer.names().size());
            }
            if (!outer.names().equals(List.of(CONTENT, SIGNATURE))) {
                throw BundleException.unverified("the bundle's entries must be " + CONTENT + " and then " + SIGNATURE);
            }
            return readInner(outer.read(CONTENT), outer.read(SIGNATURE), maxSize);
        } catch (ZipException fault) {
            Reason reason = fault instanceof ZipReader.NotAZipException ? Reason.NOT_A_ZIP : Reason.MALFORMED;
            throw new BundleException(reason, "the bundle is malformed: " + fault.getMessage());
        }
    }

    Metadata metadata() {
        return metadata;
    }

    /** The message is the digest itself, so EC and RSA hash a second time, and with SHA-256 whatever the key's size. */
    boolean isSignedBy(Key.Public key) {
        return switch (key) {
            case EcPublicKey ec -> ec.verifiesDer(Hash.SHA256, digest, signature);
            case RsaPublicKey rsa -> rsa.verifiesPssWithAnySalt(Hash.SHA256, digest, signature);
            case Ed25519PublicKey ed25519 -> ed25519.verifies(digest, signature);
            case Key.X25519Public _, Key.DsaPublic _ -> false;
        };
    }

    /** Unpacks the policy. Entries without a meaning are ignored, as in XFSC. */
    PolicyFiles files() {
        Map<String, Content> files = new HashMap<>();
        try {
            for (String entry : content.names()) {
                Optional<String> path = BundleFiles.pathOf(entry);
                if (path.isPresent() && files.put(path.get(), Content.of(content.read(entry))) != null) {
                    throw new ZipException("two entries differ from " + path.get() + " in letter case at most");
                }
            }
        } catch (ZipException fault) {
            throw malformedInner(fault);
        }
        return BundleFiles.fromEntries(files);
    }

    private static SignedBundle readInner(byte[] archive, byte[] signature, ByteSize maxSize) {
        try {
            return new SignedBundle(archive, signature, maxSize);
        } catch (ZipException fault) {
            throw malformedInner(fault);
        }
    }

    private static BundleException malformedInner(ZipException fault) {
        return BundleException.unverified(CONTENT + " is malformed: " + fault.getMessage());
    }
}
