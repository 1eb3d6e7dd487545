package io.regolith.door.dcm;

import static io.regolith.door.dcm.DcmDialect.invalid;

import io.regolith.catalog.Content;
import io.regolith.http.Members;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The body of a create or an update. Its checks come in DCM's order, since only the first fault is reported. */
final class PolicyBody {
    private static final Pattern ID = Pattern.compile("[a-z]([a-z0-9-]{0,61}[a-z0-9])?");
    private static final long DEFAULT_PRIORITY = 500;
    private static final long MAX_PRIORITY = 1000;

    private final Optional<String> id;
    private final Optional<String> path;
    private final Optional<String> displayName;
    private final Optional<String> description;
    private final Optional<String> type;
    private final Optional<RegoObject> selector;
    private final Optional<Long> priority;
    private final Optional<String> rego;
    private final Optional<Boolean> enabled;
    private final Optional<Instant> created;
    private final Optional<Instant> updated;

    PolicyBody(RegoValue json) {
        Members body = Members.of(json);
        this.id = body.string("id");
        this.path = body.string("path");
        this.displayName = body.string("display_name");
        this.description = body.string("description");
        this.type = body.string("policy_type");
        this.selector = body.object("label_selector").map(PolicyBody::selector);
        this.priority = body.integer("priority");
        this.rego = body.string("rego_code");
        this.enabled = body.flag("enabled");
        this.created = body.time("create_time");
        this.updated = body.time("update_time");
    }

    /** A new policy. Without a wanted id it gets a random one. */
    Policy create(@Nullable String wantedId) {
        String name = required("display_name", displayName);
        Policy.Type known = knownType(required("policy_type", type));
        String code = required("rego_code", rego);
        requirePriorityInRange();
        Instant now = now();
        return new Policy(
                wantedId == null || wantedId.isEmpty() ? UUID.randomUUID().toString() : validId(wantedId),
                name,
                description.orElse(""),
                known,
                selector.orElse(RegoObject.EMPTY),
                priority.orElse(DEFAULT_PRIORITY),
                enabled.orElse(true),
                now,
                now,
                content(code));
    }

    /** Checks what needs no stored policy, and gives the change to make to one. */
    UnaryOperator<Policy> asUpdate() {
        if (rego.filter(String::isBlank).isPresent()) {
            throw invalid("rego_code cannot be empty", "Leave rego_code out to keep the stored code");
        }
        requirePriorityInRange();
        return this::update;
    }

    private Policy update(Policy stored) {
        requireUnchanged(path, stored.path(), "path cannot be updated");
        requireUnchanged(id, stored.id(), "id cannot be updated");
        requireUnchanged(type, stored.type().name(), "policy_type is immutable");
        requireUnchanged(created, stored.created(), "create_time cannot be updated");
        requireUnchanged(updated, stored.updated(), "update_time cannot be updated");
        return new Policy(
                stored.id(),
                displayName.orElse(stored.displayName()),
                description.orElse(stored.description()),
                stored.type(),
                selector.orElse(stored.selector()),
                priority.orElse(stored.priority()),
                enabled.orElse(stored.enabled()),
                stored.created(),
                now(),
                rego.map(PolicyBody::content).orElse(stored.rego()));
    }

    private void requirePriorityInRange() {
        priority.filter(given -> given < 1 || given > MAX_PRIORITY).ifPresent(given -> {
            throw invalid("priority must be between 1 and " + MAX_PRIORITY, "The priority was " + given);
        });
    }

    private static <T> void requireUnchanged(Optional<T> given, T stored, String title) {
        if (!given.orElse(stored).equals(stored)) {
            throw invalid(title, "Leave the field out, or send its stored value '" + stored + "'");
        }
    }

    private static String required(String name, Optional<String> given) {
        return given.filter(text -> !text.isBlank())
                .orElseThrow(() -> invalid(name + " is required", "A policy needs a " + name + " that is not blank"));
    }

    /** DCM stores any text, and would run a type named {@code ADMIN} before the global policies. */
    private static Policy.Type knownType(String name) {
        try {
            return Policy.Type.valueOf(name);
        } catch (IllegalArgumentException _) {
            throw invalid("Invalid policy_type", "policy_type must be GLOBAL or USER");
        }
    }

    private static String validId(String id) {
        if (!ID.matcher(id).matches()) {
            throw invalid(
                    "Invalid policy ID format",
                    "An ID has 1 to 63 lower-case letters, digits and hyphens, begins with a letter and ends in no hyphen");
        }
        return id;
    }

    private static RegoObject selector(RegoObject given) {
        RegoObject.Builder labels = RegoObject.builder();
        given.forEach((name, value) -> labels.put(
                name,
                switch (value) {
                    case RegoString text -> text;
                    case RegoNull _ -> RegoString.EMPTY;
                    default -> throw Members.wrongType("label_selector[" + name + "]", "a string");
                }));
        return labels.build();
    }

    private static Content content(String rego) {
        return Content.of(Utf8.encode(rego));
    }

    /** As precise as DCM's, whose clients send times back. */
    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS);
    }
}
