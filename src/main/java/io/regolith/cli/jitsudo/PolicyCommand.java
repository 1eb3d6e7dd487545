package io.regolith.cli.jitsudo;

import io.regolith.catalog.LogText;
import io.regolith.door.jitsudo.PolicyType;
import io.regolith.value.RegoObject;
import io.regolith.value.SavedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code regolith jitsudo policy}. */
@Command(
        name = "policy",
        description = "Stores, shows, deletes and evaluates policies.",
        footer = {"  regolith jitsudo policy apply --file sre.rego --type approval", "  regolith jitsudo policy list"})
final class PolicyCommand {
    private static final String TYPE_HELP = "eligibility, which is the default, or approval.";
    private static final String READ_FILE = "read policy file";

    @ParentCommand
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    JitsudoCommand root;

    @Command(
            name = "apply",
            description = "Creates a policy from a Rego file, or replaces the one of that name.",
            footer = {"  regolith jitsudo policy apply --file sre.rego --type approval"})
    int apply(
            @Option(
                            names = {"-f", "--file"},
                            required = true,
                            paramLabel = "FILE",
                            description = "The Rego.")
                    Path file,
            @Option(
                            names = "--name",
                            paramLabel = "NAME",
                            defaultValue = "",
                            description = "Default: the file's name without .rego")
                    String name,
            @Option(names = "--type", paramLabel = "TYPE", defaultValue = "", description = TYPE_HELP) String type,
            @Option(
                            names = "--description",
                            paramLabel = "TEXT",
                            defaultValue = "",
                            description = "What the policy is for.")
                    String description,
            @Option(names = "--disable", description = "Store it without letting it decide.") boolean disable) {
        byte[] saved;
        try {
            saved = Files.readAllBytes(file);
        } catch (IOException _) {
            return root.fail(READ_FILE, "cannot read " + file);
        }
        if (SavedText.firstUndecodableLine(saved).isPresent()) {
            return root.fail(READ_FILE, file + ": " + SavedText.UNDECODABLE);
        }
        RegoObject policy = RegoObject.builder()
                .put("name", name.isEmpty() ? file.getFileName().toString().replaceFirst("(?i)\\.rego$", "") : name)
                .put("type", typeNamed(type).wireName())
                .put("description", description)
                .put("rego", SavedText.decode(saved))
                .put("enabled", !disable)
                .build();
        return root.run("apply policy", client -> {
            Row stored = client.apply(policy);
            return "Policy %s (%s) applied — id: %s".formatted(LogText.of(stored.name()), stored.type(), stored.id());
        });
    }

    @Command(
            name = "list",
            description = "Lists all policies, by name.",
            footer = {"  regolith jitsudo policy list --output json"})
    int list() {
        return root.run("list policies", client -> Output.named(root.output).list(client.list()));
    }

    @Command(
            name = "get",
            description = "Shows one policy with its Rego.",
            footer = {"  regolith jitsudo policy get pol_01KD0A7Q3V9X4M2N8R6T5W1YBC"})
    int get(@Parameters(paramLabel = "ID", description = "From the list.") String id) {
        return root.run("get policy", client -> Output.named(root.output).one(client.get(id)));
    }

    @Command(
            name = "delete",
            description = "Deletes a policy.",
            footer = {"  regolith jitsudo policy delete pol_01KD0A7Q3V9X4M2N8R6T5W1YBC"})
    int delete(@Parameters(paramLabel = "ID", description = "From the list.") String id) {
        return root.run("delete policy", client -> {
            client.delete(id);
            return "Policy " + id + " deleted.";
        });
    }

    @Command(
            name = "eval",
            description = "Asks the enabled policies of a type. A denial is no failure.",
            footer = {"  regolith jitsudo policy eval --input '{\"user\": {\"groups\": [\"sre\"]}}'"})
    int eval(
            @Option(names = "--input", required = true, paramLabel = "JSON", description = "The input document.")
                    String input,
            @Option(names = "--type", paramLabel = "TYPE", defaultValue = "", description = TYPE_HELP) String type) {
        return root.run("eval policy", client -> {
            Client.Verdict verdict = client.eval(typeNamed(type), input);
            return "allowed: " + verdict.allowed()
                    + (verdict.reason().isEmpty() ? "" : "\nreason:  " + LogText.of(verdict.reason()));
        });
    }

    /** As in jitsudo, any other word means eligibility. */
    private static PolicyType typeNamed(String word) {
        return word.equalsIgnoreCase(PolicyType.APPROVAL.word()) ? PolicyType.APPROVAL : PolicyType.ELIGIBILITY;
    }
}
