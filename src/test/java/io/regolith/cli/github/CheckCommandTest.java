package io.regolith.cli.github;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.testing.service.PolicyFolder;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class CheckCommandTest {
    private final PolicyFolder files = PolicyFolder.named("checkout")
            .file("pr.yaml", "policy: {version: '1', rules: {approvals_required: 2}}".getBytes(StandardCharsets.UTF_16))
            .file("deploy.yaml", """
                    policy:
                      version: "1"
                      environments:
                        live:
                          enabled: true
                          rules: {approvals_required: 0, allowed_branches: [main], tests_passed: true, signed_off: false,
                                  max_deployments_per_day: 1}
                    """);
    private final StringWriter out = new StringWriter();

    @Test
    void judgesAPullRequestByItsOptions() {
        String options = "pullrequest --config @pr.yaml --head-ref a --base-ref main --approvers kim,,lee";

        assertThat(check(options)).isZero();
        assertThat(check(options + " --author Kim")).isOne();
        assertThat(out.toString()).contains("pullrequest: allowed", "pullrequest: denied", "Approvals: 1 of 2 (lee)");
    }

    @Test
    void judgesADeploymentWithATeamsPolicyOnTop() {
        files.policy("gates/deploy/1", "deny contains `Not on main.` if input.ref == `refs/heads/main`");

        assertThat(check("deploy --config @deploy.yaml --environment live --ref refs/heads/main --tests-passed"
                        + " --deployments-today 2 --policy @gates/deploy/1 --json --fail-on-deny false"))
                .isZero();
        assertThat(out.toString())
                .startsWith("{\"allow\":false")
                .contains("Not on main. (local/gates/deploy/1)", "rate_limit.exceeded")
                .doesNotContain("tests.failed", "ref.denied", "env.missing");
    }

    @Test
    void whatCannotBeReadOrCompiledDenies() {
        files.file("broken.json", "{").policy("gates/broken/1", "deny contains");

        assertThat(check("deploy --input @broken.json")).isOne();
        assertThat(check("pullrequest --head-ref a --base-ref b --config @absent.yaml"))
                .isOne();
        assertThat(
                        check(
                                "pullrequest --head-ref a --base-ref b --config @pr.yaml --approvers a,b --policy @gates/broken/1"))
                .isOne();
        assertThat(out.toString())
                .contains("broken.json is not JSON", "absent.yaml does not exist", "custom.failed", "policy.rego:");
    }

    @Test
    void factsComeFromOptionsOrFromAFile() {
        assertThat(check("deploy --ref refs/heads/main")).isEqualTo(2);
        assertThat(check("deploy --input @input.json --tests-passed")).isEqualTo(2);
        assertThat(out.toString()).contains("Give --environment, or --input", "--tests-passed does not apply");
    }

    /** An {@code @} stands for the folder of the files. */
    private int check(String arguments) {
        return new CommandLine(new GitHubCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(out))
                .execute(Stream.of(("check " + arguments).split(" ", -1))
                        .map(argument -> argument.replace("@", files.root() + "/"))
                        .toArray(String[]::new));
    }
}
