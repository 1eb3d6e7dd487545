package io.regolith.cli.remote;

import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What an operator decides about a revision: {@code approve}, {@code reject} and {@code rollback}. */
public abstract class RulingCommand extends PolicyCommand {
    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "REVISION",
            description = "The start of its id, as 'regolith revisions' shows it.")
    String revision = "";

    private final String action;

    private RulingCommand(Terminal terminal, String action) {
        super(terminal);
        this.action = action;
    }

    /** The id of the revision that is meant if none is named. */
    abstract String obvious(List<Document> revisions, RemoteService service) throws CallFailed;

    /** The states of the revisions that the command is for. */
    abstract Set<String> states();

    @Override
    final int run(RemoteService service) throws CallFailed {
        List<Document> revisions = revisions(service);
        Document chosen = find(revisions, revision.isEmpty() ? obvious(revisions, service) : revision);
        if (!states().contains(chosen.text("state"))) {
            throw new CommandFailure(
                    Exit.NO,
                    "the revision %s is %s; see 'regolith revisions %s'"
                            .formatted(chosen.hash("id"), chosen.text("state"), name));
        }
        Document ruled =
                Document.of(service.call("POST", Route.api(policy()).below("revisions", chosen.text("id"), action)));
        show(
                ruled.value(),
                () -> terminal.print(
                        name, ": the revision ", ruled.hash("id"), " is ", Style.state(ruled.text("state"))));
        return Exit.OK;
    }

    private Document find(List<Document> revisions, String start) {
        List<Document> found = revisions.stream()
                .filter(candidate -> candidate.text("id").startsWith(start.toLowerCase(Locale.ROOT)))
                .toList();
        if (found.size() != 1) {
            throw new CommandFailure(
                    Exit.NO,
                    "%s of %s %s with %s"
                            .formatted(
                                    found.isEmpty() ? "no revision" : found.size() + " revisions",
                                    name,
                                    found.isEmpty() ? "begins" : "begin",
                                    start));
        }
        return found.getFirst();
    }

    private static Optional<String> idOf(String state, List<Document> revisions) {
        return revisions.stream()
                .filter(revision -> revision.text("state").equals(state))
                .map(revision -> revision.text("id"))
                .findFirst();
    }

    private static String held(List<Document> revisions) {
        return idOf("held", revisions)
                .orElseThrow(() -> new CommandFailure(Exit.NO, "no revision of this policy is held"));
    }

    /** {@code regolith approve}. */
    @Command(
            name = "approve",
            description = "Lets the held revision go live. Name it to be sure that it is the one you saw.",
            footer = {"  regolith approve rules/access/rbac/1.0", "  regolith approve rules/access/rbac/1.0 6b4188b5"})
    public static final class Approve extends RulingCommand {
        Approve(Terminal terminal) {
            super(terminal, "activate");
        }

        @Override
        String obvious(List<Document> revisions, RemoteService service) {
            return held(revisions);
        }

        /** One that was turned down can still be approved, but one that newer files have replaced cannot. */
        @Override
        Set<String> states() {
            return Set.of("held", "rejected", "active");
        }
    }

    /** {@code regolith reject}. */
    @Command(
            name = "reject",
            description = "Turns the held revision down.",
            footer = "  regolith reject rules/access/rbac/1.0")
    public static final class Reject extends RulingCommand {
        Reject(Terminal terminal) {
            super(terminal, "reject");
        }

        @Override
        String obvious(List<Document> revisions, RemoteService service) {
            return held(revisions);
        }

        @Override
        Set<String> states() {
            return Set.of("held", "rejected");
        }
    }

    /** {@code regolith rollback}. */
    @Command(
            name = "rollback",
            description = "Serves an earlier revision again: by default the one that was active before.",
            footer = {"  regolith rollback rules/access/rbac/1.0", "  regolith rollback rules/access/rbac/1.0 bf70341d"
            })
    public static final class Rollback extends RulingCommand {
        private static final Set<String> ACTIVATIONS = Set.of("activate", "approve", "rollback");

        Rollback(Terminal terminal) {
            super(terminal, "activate");
        }

        /**
         * The history cannot tell: a superseded revision may have been held and never approved. Revisions that a
         * rollback has left are passed over, so that a second one goes further back.
         */
        @Override
        String obvious(List<Document> revisions, RemoteService service) throws CallFailed {
            Set<String> left = new HashSet<>(idOf("active", revisions).stream().toList());
            for (Document event :
                    service.list(Route.api("audit").with("subject", name), "events", RemoteService.MAX_PAGE)) {
                Document details = event.at("details");
                if (event.text("action").equals("rollback")) {
                    left.add(details.text("replaced"));
                }
                if (ACTIVATIONS.contains(event.text("action")) && !left.contains(details.text("revision"))) {
                    return details.text("revision");
                }
            }
            throw new CommandFailure(
                    Exit.NO,
                    "there is no earlier revision to go back to; 'regolith revisions %s' shows those that can be named"
                            .formatted(name));
        }

        @Override
        Set<String> states() {
            return Set.of("superseded", "active");
        }
    }
}
