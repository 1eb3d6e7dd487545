package io.regolith.bundle;

import java.util.Objects;

/** Why a bundle was not exported or imported. The message holds no secret, and nothing that another server sent. */
public final class BundleException extends RuntimeException {
    /** The kinds that callers tell apart. */
    public enum Reason {
        NOT_A_ZIP,
        /** The outer archive is ambiguous, or has other than two entries. */
        MALFORMED,
        /** No trusted key signed it, or what was signed is no bundle. */
        UNVERIFIED,
        TOO_LARGE,
        /** The files did not pass the release's checks. */
        REJECTED,
        /** The import needs an {@linkplain ImportOptions option} or an approval. */
        CONFLICT,
        /** The policy has no {@code export-config.json}. */
        NOT_EXPORTABLE,
        BAD_EXPORT_CONFIG,
        /** The signer gave no usable answer. */
        SIGNER_UNAVAILABLE,
        /** The signer answered with an error, whose {@link BundleException#signerStatus} tells which. */
        SIGNER_REFUSED
    }

    private final Reason reason;
    private final int signerStatus;

    BundleException(Reason reason, String message) {
        this(reason, message, 0);
    }

    private BundleException(Reason reason, String message, int signerStatus) {
        super(message, null, false, false);
        this.reason = reason;
        this.signerStatus = signerStatus;
    }

    static BundleException unverified(String message) {
        return new BundleException(Reason.UNVERIFIED, message);
    }

    static BundleException signerRefused(int status) {
        return new BundleException(Reason.SIGNER_REFUSED, "the signer answered with status " + status, status);
    }

    public Reason reason() {
        return reason;
    }

    public int signerStatus() {
        return signerStatus;
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
