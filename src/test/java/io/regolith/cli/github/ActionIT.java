package io.regolith.cli.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoValue;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs the shell steps of the reusable workflows and of the action, as a runner would, on the packaged command. */
class ActionIT {
    private static final Path FILES = Path.of("deploy/github");

    private final PolicyFolder workspace = PolicyFolder.named("workspace");
    private final Map<String, String> variables = new HashMap<>(Map.of(
            "GITHUB_OUTPUT", "output",
            "GITHUB_STEP_SUMMARY", "summary",
            "GITHUB_REPOSITORY", "acme/shop",
            "INPUT_FILE", "input.json",
            "POLICIES_DIR", "trusted/policies",
            "FAIL_ON_DENY", "true"));

    @Test
    void aDeniedPullRequestFailsTheJobAndSaysWhy() throws Exception {
        workspace
                .file("trusted/.repol/pullrequest.yaml", """
                        policy: {version: '1', branch_rules: [{source: 'fix/*', target: main}], rules: {approvals_required: 2}}""")
                .policy("trusted/policies/gates/pullrequest/1", "deny contains `100% no.\n::notice::x`");
        variables.putAll(Map.of("HEAD_REF", "$(touch ran)\"", "BASE_REF", "main", "APPROVERS", " kim , ,lee"));

        assertThat(run("pullrequest")).isOne();
        assertThat(read("log"))
                .contains(
                        "::error::branch_naming.denied: $(touch ran)\"", "::error::custom.denied: 100%25 no. ::notice");
        assertThat(read("output"))
                .startsWith("allow=false\nviolations=[{\"code\":\"branch_naming.denied\"")
                .hasLineCount(2);
        assertThat(read("summary")).contains("github.pullrequest", "**denied**", "\"approvers\":[\"kim\",\"lee\"]");
        assertThat(workspace.root().resolve("ran")).doesNotExist();
    }

    @Test
    void aDeploymentPassesByRulesInBase64() throws Exception {
        String yaml = """
                policy: {version: '1', environments: {live: {enabled: true, rules: {approvals_required: 0,
                  allowed_branches: [main], tests_passed: true, signed_off: true, max_deployments_per_day: 1}}}}""";
        variables.putAll(Map.of(
                "ENCODED", Base64.getEncoder().encodeToString(yaml.getBytes(StandardCharsets.UTF_8)),
                "ENVIRONMENT", "live",
                "REF", "refs/heads/main",
                "APPROVERS", "",
                "TESTS_PASSED", "true",
                "SIGNED_OFF", "true",
                "DEPLOYMENTS_TODAY", "1"));

        assertThat(run("deploy")).as(read("log")).isZero();
        assertThat(read("output")).isEqualTo("allow=true\nviolations=[]\n");
    }

    @Test
    void aWorkflowWithoutRulesFails() throws Exception {
        assertThat(run("deploy")).isOne();
        assertThat(read("log")).contains("::error::There is no .repol/deploy.yaml");
    }

    @Test
    void aPullRequestWithoutBranchesIsNotJudgedByTheDefaultBranchsRules() throws Exception {
        workspace.file("trusted/.repol/pullrequest.yaml", "policy: {version: '1', rules: {approvals_required: 0}}");
        variables.putAll(Map.of("HEAD_REF", "", "BASE_REF", "", "APPROVERS", ""));

        assertThat(run("pullrequest")).isOne();
        assertThat(read("log")).contains("::error::The event has no pull request");
    }

    private int run(String check) throws Exception {
        List<String> script = new ArrayList<>(List.of(
                "gh() { echo '{\"environments\": [{\"name\": \"preview\"}]}{\"environments\": [{\"name\": \"live\"}]}'; }",
                "regolith() { \"$JAVA\" -XX:TieredStopAtLevel=1 -jar \"$JAR\" \"$@\"; }"));
        script.addAll(scripts("workflows/" + check + "-policy.yml", "/jobs/policy/steps"));
        script.add(scripts("eval-policy/action.yml", "/runs/steps").getLast());
        var shell = new ProcessBuilder("bash", "-eo", "pipefail", "-c", String.join("\n", script))
                .directory(workspace.root().toFile())
                .redirectErrorStream(true)
                .redirectOutput(workspace.root().resolve("log").toFile());
        shell.environment().putAll(variables);
        shell.environment()
                .putAll(Map.of(
                        "PACKAGE",
                        "github." + check,
                        "CONFIG_FILE",
                        check + ".yaml",
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "JAR",
                        Path.of("target/quarkus-app/quarkus-run.jar")
                                .toAbsolutePath()
                                .toString()));
        return shell.start().waitFor();
    }

    private static List<String> scripts(String file, String steps) throws Exception {
        RegoValue yaml = new YamlReader(16, 1 << 20).read(Files.readAllBytes(FILES.resolve(file)));
        return new ObjectMapper()
                .readTree(JsonWriter.PLAIN.toText(yaml))
                .at(steps)
                .findValuesAsText("run");
    }

    private String read(String file) throws IOException {
        return Files.readString(workspace.root().resolve(file));
    }
}
