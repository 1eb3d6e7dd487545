package io.regolith.cli.local;

import io.regolith.catalog.PolicyId;
import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Terminal;
import io.regolith.door.git.SyncedDocuments;
import io.regolith.settings.Settings;
import io.regolith.source.SourceException;
import io.regolith.source.WorkingCopy;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which policies of a folder a command works on, and how the folder is read as a source. */
public final class FolderOptions {
    @Option(
            names = {"-p", "--policy"},
            paramLabel = "NAME",
            description = "Only the policies that have these parts in their name, such as access/rbac.")
    String policy = "";

    @Option(names = "--repository", paramLabel = "NAME", description = "The source's name. Default: the folder's")
    @Nullable
    String repository;

    @Option(
            names = "--scope",
            paramLabel = "PATH",
            description = "The sub-folder that holds the policies, if the source is defined with one.")
    String scope = "";

    @Option(
            names = "--as",
            paramLabel = "GROUP/NAME/VERSION",
            description = "Read all the files as one policy of this name.")
    @Nullable
    String wholeName;

    /** Fails unless the folder has something to work on. */
    public Project open(Path folder, Terminal terminal) {
        return open(folder, repository, terminal);
    }

    /** As {@link #open(Path, Terminal)}, with another name for the source. */
    public Project open(Path folder, @Nullable String name, Terminal terminal) {
        Settings settings = terminal.settings();
        WorkingCopy copy;
        try {
            copy = new WorkingCopy(
                    folder,
                    new WorkingCopy.Options(name, scope, wholeName),
                    settings,
                    List.of(new SyncedDocuments(settings)));
        } catch (SourceException unreadable) {
            throw CommandFailure.usage(String.valueOf(unreadable.getMessage()));
        } catch (IllegalArgumentException invalid) {
            throw CommandFailure.usage("--repository, --scope or --as " + invalid.getMessage());
        }
        if (copy.policies().isEmpty() && copy.strays().isEmpty()) {
            throw new CommandFailure(
                    Exit.NO,
                    folder
                            + " holds no group/name/version/policy.rego and no plain Rego; 'regolith init' writes a policy");
        }
        List<PolicyId> chosen = copy.policies().stream().filter(this::chooses).toList();
        if (chosen.isEmpty() && !policy.isEmpty()) {
            throw CommandFailure.usage("no policy in " + folder + " is named " + policy);
        }
        return new Project(copy, chosen, policy.isEmpty() ? copy.strays() : List.of());
    }

    public boolean namesRepository() {
        return repository != null;
    }

    public boolean chooses(PolicyId id) {
        return ("/" + id + "/").contains(("/" + policy + "/").replaceAll("/+", "/"));
    }
}
