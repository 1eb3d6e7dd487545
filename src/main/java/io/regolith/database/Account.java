package io.regolith.database;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Who PostgreSQL runs as. It refuses root, so root needs a way to be someone else that still reaches root's files. */
enum Account {
    /** The service's own user. */
    SELF,

    /** The same user in a user namespace, where it is {@code nobody} and has no privilege, but still owns its files. */
    NAMESPACED("unshare", "--user"),

    /**
     * For containers, which mostly forbid namespaces: {@code nobody}, with the one capability that lets it into root's
     * folders. The secure bit makes {@code access(2)} respect that capability.
     */
    NOBODY(
            "setpriv",
            "--reuid=" + Account.NOBODY_ID,
            "--regid=" + Account.NOBODY_ID,
            "--clear-groups",
            "--securebits=+no_setuid_fixup",
            "--inh-caps=+dac_override",
            "--ambient-caps=+dac_override");

    private static final int NOBODY_ID = 65534;
    private static final String OWNER = "unix:uid";

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> prefix;

    Account(String... prefix) {
        this.prefix = List.of(prefix);
    }

    /** The accounts to try, best first. */
    static List<Account> candidates() {
        if (isRoot()) {
            return List.of(NAMESPACED, NOBODY);
        }
        return SELF.hasName() ? List.of(SELF) : List.of(NAMESPACED, SELF);
    }

    /** The first account that can write to {@code folder} and reach {@code programs}. */
    static Account firstUsable(Iterable<Account> accounts, Path folder, Path programs) {
        var refusals = new StringBuilder();
        for (Account account : accounts) {
            try {
                Command.run(account.command(
                        "/bin/sh", "-c", "test -w \"$0\" && test -x \"$1\"", folder.toString(), programs.toString()));
                return account;
            } catch (IOException e) {
                refusals.append('\n').append(e.getMessage());
            }
        }
        throw new DatabaseException("PostgreSQL does not run as root, and no other user is at hand that can use "
                + folder + ". Run Regolith as an ordinary user, or set REGOLITH_DATABASE_URL." + refusals);
    }

    private static boolean isRoot() {
        // For a user without a name, as in many containers, UnixSystem may report the number 0 as well.
        var system = new UnixSystem();
        return system.getUid() == 0 && system.getUsername() != null;
    }

    /** Whether the system knows this account by a name, without which {@code initdb} does not run. */
    boolean hasName() {
        return this != SELF || new UnixSystem().getUsername() != null;
    }

    /** A command that runs as this account, unaffected by the operator's locale and {@code PG*} variables. */
    ProcessBuilder command(String... arguments) {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command);
        builder.environment().keySet().retainAll(List.of("PATH", "LD_LIBRARY_PATH"));
        return builder;
    }

    /** Makes this account the owner of a folder, as PostgreSQL demands. An earlier run may have used another. */
    void takeOver(Path folder) throws IOException {
        Integer owner = this == NOBODY ? NOBODY_ID : 0;
        if (!isRoot() || owner.equals(Files.getAttribute(folder, OWNER))) {
            return;
        }
        // The folder itself comes last, so that its owner tells whether the job was finished.
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList().reversed()) {
                Files.setAttribute(file, OWNER, owner, LinkOption.NOFOLLOW_LINKS);
            }
        }
    }
}
