package io.regolith.door.xfsc;

import io.regolith.bundle.BundleException;
import io.regolith.http.Problem;
import java.util.Set;
import java.util.function.Supplier;

/** XFSC's answers for a refused export or import. Where its text is fixed, the cause goes to the log. */
final class BundleProblems {
    /** The statuses that have a kind of their own. */
    private static final Set<Integer> PASSED_ON = Set.of(400, 401, 403, 404, 408, 409, 503);

    private BundleProblems() {}

    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (BundleException refusal) {
            throw problem(refusal);
        }
    }

    private static Problem problem(BundleException refusal) {
        String cause = refusal.getMessage();
        return switch (refusal.reason()) {
            case NOT_A_ZIP -> new Problem(400, "not_a_zip", "").logging(cause);
            case MALFORMED -> new Problem(400, "invalid_bundle", "invalid bundle").logging(cause);
            case UNVERIFIED -> new Problem(403, "unverified_bundle", "failed to verify bundle").logging(cause);
            case TOO_LARGE -> new Problem(413, "bundle_too_large", cause);
            case REJECTED -> new Problem(400, "policy_rejected", "the bundle's policy is rejected: " + cause);
            case CONFLICT -> new Problem(409, "import_conflict", cause);
            case NOT_EXPORTABLE -> new Problem(403, "not_exportable", "").logging(cause);
            case BAD_EXPORT_CONFIG ->
                new Problem(500, XfscDialect.INTERNAL, "cannot unmarshal policy export configuration: " + cause);
            case SIGNER_UNAVAILABLE -> new Problem(500, XfscDialect.INTERNAL, cause);
            case SIGNER_REFUSED -> {
                int status = refusal.signerStatus();
                yield new Problem(
                        PASSED_ON.contains(status) ? status : 500,
                        status == 500 ? XfscDialect.INTERNAL : "signer_refused",
                        cause);
            }
        };
    }
}
