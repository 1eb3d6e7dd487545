package io.regolith.cli.demo;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.cli.terminal.UserFiles;
import io.regolith.release.ShippedFiles;
import io.regolith.value.Utf8;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The example policies that ship in the jar, as a source in a folder. */
final class Examples {
    static final String REPOSITORY = "demo";

    /** The policy that gets a held revision. */
    static final String CHANGING = "access/rbac/1.0";

    static final List<String> POLICIES = List.of(
            "access/gateway/1.0",
            CHANGING,
            "authzen/todo/1.0",
            "finance/expenses/1.0",
            "kubernetes/pods/1.0",
            "terraform/plan/1.0");

    private static final List<String> FILES = List.of(PolicyFiles.POLICY, "policy_test.rego", PolicyFiles.DATA);

    private static final String RELEASE_RULES = """
            # A revision that changes more than one decision in fifty waits for approval.
            hold: {changedAbove: 0.02}
            """;

    private static final String CHANGE = """

            # Anyone may look at dashboards, even without an account.
            allow if {
            \tinput.action == "read"
            \tinput.resource == "dashboard"
            }
            """;

    private final Path folder;

    /** Writes them into a new folder below this one. */
    Examples(Path parent) {
        this.folder = parent.resolve(REPOSITORY);
        for (String policy : POLICIES) {
            shipped(policy).forEach((name, content) -> write(policy, name, content.text()));
            write(policy, PolicyFiles.EXPORT_CONFIG, "{}\n");
        }
        write(CHANGING, "release.yaml", RELEASE_RULES);
    }

    Path folder() {
        return folder;
    }

    /** Edits a policy so that more decisions change than its release rules allow. */
    void change() {
        write(
                CHANGING,
                PolicyFiles.POLICY,
                Objects.requireNonNull(shipped(CHANGING).get(PolicyFiles.POLICY))
                                .text()
                        + CHANGE);
    }

    private static Map<String, Content> shipped(String policy) {
        return ShippedFiles.read(Examples.class, "examples/" + policy, FILES);
    }

    private void write(String policy, String name, String text) {
        UserFiles.write(folder.resolve(policy).resolve(name), Utf8.encode(text));
    }
}
