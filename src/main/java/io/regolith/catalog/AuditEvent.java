package io.regolith.catalog;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One change, and who made it.
 *
 * @param subject a policy, the repository of a source, the URL of an auto-import, or {@code token:} and a name
 * @param details never a secret, since an event can never be removed
 */
public record AuditEvent(Actor actor, Action action, String subject, Map<String, String> details) {
    /** What was done. The names are stored. */
    public enum Action {
        /** The gate let a revision go live. */
        ACTIVATE,
        HOLD,
        APPROVE,
        REJECT,
        ROLLBACK,
        LOCK,
        UNLOCK,
        IMPORT,
        RETIRE,
        RESTORE,
        SAVE_SOURCE,
        REMOVE_SOURCE,
        SAVE_AUTO_IMPORT,
        REMOVE_AUTO_IMPORT,
        SUBSCRIBE,
        UNSUBSCRIBE,
        CREATE_TOKEN,
        REVOKE_TOKEN;

        static Action ofLock(boolean locked) {
            return locked ? LOCK : UNLOCK;
        }

        public String stored() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static AuditEvent of(Actor actor, Action action, String subject) {
        return new AuditEvent(actor, action, subject, Map.of());
    }

    public static AuditEvent of(Actor actor, Action action, PolicyId policy) {
        return of(actor, action, policy.toString());
    }

    /** This event with one more detail, unless that is null. */
    public AuditEvent with(String name, @Nullable String value) {
        if (value == null) {
            return this;
        }
        Map<String, String> more = new HashMap<>(details);
        more.put(name, value);
        return new AuditEvent(actor, action, subject, more);
    }
}
