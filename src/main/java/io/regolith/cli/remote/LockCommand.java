package io.regolith.cli.remote;

import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import io.regolith.value.RegoObject;
import picocli.CommandLine.Command;

/** {@code regolith lock} and {@code regolith unlock}. Asking for the state that a policy is in is no failure. */
public abstract class LockCommand extends PolicyCommand {
    private final boolean locks;

    private LockCommand(Terminal terminal, boolean locks) {
        super(terminal);
        this.locks = locks;
    }

    @Override
    final int run(RemoteService service) throws CallFailed {
        boolean changed = change(service);
        String state = locks ? "locked" : "unlocked";
        show(
                RegoObject.builder()
                        .put("policy", name)
                        .put("locked", locks)
                        .put("changed", changed)
                        .build(),
                () -> terminal.print(name, changed ? " is now " : " is already ", Style.state(state)));
        return Exit.OK;
    }

    /** The route answers 403 both to a caller without the role and if there is nothing to change. */
    private boolean change(RemoteService service) throws CallFailed {
        try {
            service.call(locks ? "POST" : "DELETE", Route.xfsc(policy()).below("lock"));
            return true;
        } catch (CallFailed failure) {
            if (failure.isForbidden()
                    && service.get(Route.api(policy())).texts("states").contains("locked") == locks) {
                return false;
            }
            throw failure;
        }
    }

    /** {@code regolith lock}. */
    @Command(
            name = "lock",
            description = "Makes a policy refuse all evaluations.",
            footer = "  regolith lock rules/access/rbac/1.0")
    public static final class Lock extends LockCommand {
        Lock(Terminal terminal) {
            super(terminal, true);
        }
    }

    /** {@code regolith unlock}. */
    @Command(
            name = "unlock",
            description = "Lets a locked policy decide again.",
            footer = "  regolith unlock rules/access/rbac/1.0")
    public static final class Unlock extends LockCommand {
        Unlock(Terminal terminal) {
            super(terminal, false);
        }
    }
}
