package io.regolith.door.opa;

import io.regolith.catalog.Executable;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.decision.Answer;
import io.regolith.decision.Decider;
import io.regolith.decision.Refusal;
import io.regolith.engine.Program;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The policy that holds all that is written to {@code /opa}. It comes to be with the first write. */
@Singleton
final class Store {
    static final PolicyId POLICY = new PolicyId("_opa", "opa", "store", "1");

    /** Keeps an id that ends in {@code _test} or {@code .json} from meaning anything to a revision. */
    private static final String SUFFIX = ".module.rego";

    private static final Pattern ENCODED_WORD = Pattern.compile("(?:[\\w.+*-]|%\\p{XDigit}{2})++");

    private final LiveSnapshot snapshot;
    private final Decider decider;

    Store(LiveSnapshot snapshot, Decider decider) {
        this.snapshot = snapshot;
        this.decider = decider;
    }

    /**
     * All that a policy evaluates, for work that compiles or interprets it anew.
     *
     * @param program null for a store that was never written to
     */
    record Contents(
            Map<String, String> modules,
            RegoObject data,
            @Nullable Program program) {
        boolean performsIo() {
            return program != null && program.performsIo();
        }
    }

    static String fileOf(String id) {
        return URLEncoder.encode(id, StandardCharsets.UTF_8) + SUFFIX;
    }

    /** Puts each module's id in the place of its file's name. */
    static String withIds(String text) {
        return ENCODED_WORD.matcher(text).replaceAll(word -> Matcher.quoteReplacement(idIfFile(word.group())));
    }

    private static String idIfFile(String word) {
        return word.endsWith(SUFFIX)
                ? URLDecoder.decode(word.substring(0, word.length() - SUFFIX.length()), StandardCharsets.UTF_8)
                : word;
    }

    static Diagnostic withIds(Diagnostic fault) {
        Location place = fault.location();
        return new Diagnostic(
                fault.code(), withIds(fault.message()), withIds(place.file()), place.row(), place.column());
    }

    /** Whether the answer says no more than that nothing has been written yet. */
    static boolean isUnwritten(PolicyId policy, Answer answer) {
        return answer instanceof Refusal refusal
                && refusal.reason() == Refusal.Reason.UNKNOWN_POLICY
                && policy.equals(POLICY);
    }

    /** Empty if nothing has been written yet. A lock does not hide the store. */
    Optional<ServedPolicy> find() {
        Snapshot current = snapshot.current();
        if (decider.refusalOfAll(current) instanceof Refusal refusal) {
            throw Errors.of(refusal);
        }
        return current.find(POLICY);
    }

    /** Throws whenever a decision of the policy would be refused. */
    Executable executable(PolicyId id) {
        return (Executable) served(id)
                .orElseThrow(() -> Errors.notFound("there is no active policy " + id))
                .body();
    }

    /** Throws as {@link #executable} does, except that an unwritten store is empty. */
    Contents contents(PolicyId id) {
        ServedPolicy policy = served(id).orElse(null);
        if (policy == null) {
            return new Contents(Map.of(), RegoObject.EMPTY, null);
        }
        Map<String, String> modules = new TreeMap<>();
        policy.files()
                .modules()
                .forEach((file, rego) -> modules.put(id.equals(POLICY) ? withIds(file) : file, rego.rego()));
        var executable = (Executable) policy.body();
        return new Contents(modules, executable.data(), executable.program());
    }

    private Optional<ServedPolicy> served(PolicyId id) {
        Snapshot current = snapshot.current();
        if (decider.refusalOf(id, current) instanceof Refusal refusal && !isUnwritten(id, refusal)) {
            throw Errors.of(refusal);
        }
        return current.find(id);
    }
}
