package io.regolith.builtin.x509;

import io.regolith.builtin.Budget;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.keys.Bytes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Finds the chain that Go would find first from a leaf to a trusted root. */
final class ChainSearch {
    /** Go gives up after trying this many issuers, which also bounds the search's depth. */
    private static final int MAX_ISSUERS_TRIED = 100;

    /** Each name in a chain is held against each constraint above it. Real chains need a few thousand at most. */
    private static final long MAX_NAME_COMPARISONS = 1_000_000;

    private final Certificate root;
    private final List<Certificate> intermediates;
    private final VerifyOptions options;
    private final Budget budget;

    /** From the leaf upwards. */
    private final List<Certificate> chain = new ArrayList<>();

    private int issuersTried;
    private long nameComparisons;

    private ChainSearch(Certificate root, List<Certificate> intermediates, VerifyOptions options, Budget budget) {
        this.root = root;
        this.intermediates = intermediates;
        this.options = options;
        this.budget = budget;
    }

    /**
     * The chain from the leaf to the root, or an empty list.
     *
     * @param certificates the root, any intermediates in any order, and the leaf
     */
    static List<Certificate> find(List<Certificate> certificates, VerifyOptions options, Budget budget) {
        if (certificates.size() < 2) {
            return List.of();
        }
        Map<String, Certificate> distinct = new LinkedHashMap<>();
        for (Certificate intermediate : certificates.subList(1, certificates.size() - 1)) {
            distinct.putIfAbsent(intermediate.encoded().toBase64(), intermediate);
        }
        var search = new ChainSearch(certificates.getFirst(), List.copyOf(distinct.values()), options, budget);
        return search.startAt(certificates.getLast()) ? search.chain : List.of();
    }

    private boolean startAt(Certificate leaf) {
        chain.add(leaf);
        return isUsable(leaf)
                && (options.host().isEmpty() || leaf.extensions().altNames().coverHost(options.host()))
                && (leaf.encoded().equals(root.encoded()) ? isAcceptable() : reachRoot());
    }

    /** Extends the chain to the root, or leaves it as it was. */
    private boolean reachRoot() {
        Certificate last = chain.getLast();
        if (last.namesAsIssuer(root) && canFollow(root) && goOnWith(root, this::isAcceptable)) {
            return true;
        }
        for (Certificate issuer : possibleIssuersOf(last)) {
            if (canFollow(issuer) && issuer.extensions().isAuthority() && goOnWith(issuer, this::reachRoot)) {
                return true;
            }
        }
        return false;
    }

    private boolean goOnWith(Certificate issuer, BooleanSupplier finish) {
        chain.add(issuer);
        if (finish.getAsBoolean()) {
            return true;
        }
        chain.removeLast();
        return false;
    }

    /** Those whose key identifier matches come first, and those whose identifier differs come last. */
    private List<Certificate> possibleIssuersOf(Certificate certificate) {
        Bytes wanted = certificate.extensions().authorityKeyId();
        return intermediates.stream()
                .filter(certificate::namesAsIssuer)
                .sorted(Comparator.comparingInt(
                        issuer -> mismatch(wanted, issuer.extensions().subjectKeyId())))
                .toList();
    }

    private static int mismatch(Bytes wanted, Bytes keyId) {
        if (wanted.equals(keyId)) {
            return 0;
        }
        return wanted.isEmpty() || keyId.isEmpty() ? 1 : 2;
    }

    private boolean canFollow(Certificate issuer) {
        budget.checkDeadline();
        return ++issuersTried <= MAX_ISSUERS_TRIED
                && chain.stream().noneMatch(issuer::hasSameSubjectAs)
                && isUsable(issuer)
                && issuer.extensions().allowIntermediatesBelow(chain.size() - 1)
                && chain.getLast().isSignedBy(issuer);
    }

    private boolean isUsable(Certificate certificate) {
        return certificate.isValidAt(options.time())
                && certificate.extensions().criticalButNotUnderstood().isEmpty();
    }

    private boolean isAcceptable() {
        return options.purposes().stream().anyMatch(this::allows) && PolicyCheck.passes(chain) && namesAreAllowed();
    }

    private boolean allows(Purpose purpose) {
        return purpose == Purpose.ANY
                || chain.stream().allMatch(each -> each.extensions().allow(purpose));
    }

    private boolean namesAreAllowed() {
        for (int position = 1; position < chain.size(); position++) {
            NameConstraints constraints = chain.get(position).extensions().nameConstraints();
            for (Certificate below : chain.subList(0, position)) {
                AltNames names = below.extensions().altNames();
                countComparisons((long) constraints.size() * names.size());
                if (!constraints.allow(names)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void countComparisons(long count) {
        budget.checkDeadline();
        nameComparisons += count;
        if (nameComparisons > MAX_NAME_COMPARISONS) {
            throw new EvaluationException(
                    ErrorCode.LIMIT,
                    "the chain's name constraints pass the limit of " + MAX_NAME_COMPARISONS + " comparisons");
        }
    }
}
