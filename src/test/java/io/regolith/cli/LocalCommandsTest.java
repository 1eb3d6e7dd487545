package io.regolith.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Scratch;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;

class LocalCommandsTest {
    private static final String DOOR = "house/door/1.0";

    private final Shell shell = new Shell();
    private final PolicyFolder files = PolicyFolder.named("rules");
    private final Path root = files.root();

    @Test
    void initWritesAPolicyThatPassesAndNeverOverwrites() {
        shell.exits(0, "init", root, "--policy", "billing/big-refunds");

        assertThat(shell.exits(0, "check", root)).isEqualTo("accepted  rules/billing/big-refunds/1.0\n1 accepted\n");
        shell.exits(1, "init", root, "--policy", "billing/big-refunds/1.0");
        shell.exits(2, "init", root, "--policy", "../up/1.0");
        shell.exits(2, "init", root, "--policy", "default/name");
    }

    @Test
    void checkNamesEachFaultAtItsFile() {
        files.policy(DOOR, "open if data.lib.keys.fit")
                .file("lib/keys.rego", "package lib.keys\nfit := nothing(1)\n")
                .file("house/gate/1.0/policy.rego", "package other\n")
                .file("loose/policy.rego", "package loose\n");

        assertThat(shell.exits(1, "check", root))
                .contains(
                        root + "/lib/keys.rego:2:8: rego_type_error",
                        root + "/house/gate/1.0/policy.rego:1:1: wrong_package",
                        root + "/loose/policy.rego: misplaced_policy",
                        "1 misplaced, 2 rejected");
    }

    @Test
    void aPolicysOwnFolderKeepsItsNameAndItsLibrary() {
        files.policy(DOOR, "open if data.lib.keys.fit(storage.get(`key`))")
                .file("lib/keys.rego", "package lib.keys\nfit(_) := true\n")
                .policy("shed/door/1.0", "open := }");

        assertThat(shell.json(0, "check", root.resolve(DOOR)).getList("policies.policy"))
                .containsExactly("rules/" + DOOR);
    }

    @Test
    void nothingToCheckIsAFailure() {
        shell.exits(1, "check", root);
        shell.exits(2, "check", root.resolve("absent"));
        files.policy(DOOR, "open := true");
        shell.exits(2, "check", root, "--policy", "window");
        shell.set("OPA_BIN", root + "/no-opa").exits(3, "check", root);
    }

    @Test
    void testReportsEachResultAsTextAndAsJUnit() throws Exception {
        files.policy(DOOR, "open := true").policy("shed/door/1.0", "open := }").file(DOOR + "/a_test.rego", """
                package a
                test_open if data.house.door.open
                todo_test_later if false
                test_shut if {
                    print("<b>\\u001b[2J")
                    not data.house.door.open
                }
                """);
        Path report = Scratch.folder().resolve("reports/rego.xml");

        assertThat(shell.exits(1, "test", root, "--junit", report))
                .contains(
                        "a_test.rego:4:1: data.a.test_shut failed: it is undefined",
                        "| <b>\\u001b[2J",
                        "1 failed, 1 not compiled, 1 passed, 1 skipped")
                .doesNotContain("\033");
        var xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(report.toFile());
        assertThat(XPathFactory.newInstance()
                        .newXPath()
                        .evaluate(
                                "concat(/*/@tests, /*/@failures, /*/@errors, /*/@skipped, ' ', //testcase[failure]/@name, ' ', //system-out, ' ', //error/@type)",
                                xml))
                .isEqualTo("4111 data.a.test_shut <b>?[2J rego_parse_error");
        assertThat(shell.json(0, "test", root, "--policy", "house", "--run", "open")
                        .getList("policies[0].tests.outcome"))
                .containsExactly("passed");
    }

    @Test
    void evalAnswersAsTheServiceDoes() {
        files.policy(DOOR, "_ := [input.n, to_number(external.http.header(`X-Count`))]")
                .file("in.yaml", "n: 12345678901234567890123".getBytes(UTF_16));

        assertThat(shell.typing("{\"n\": 12345678901234567890123}")
                        .exits(0, "eval", root, "-i", "-", "-H", "x-count=2"))
                .isEqualTo("[12345678901234567890123,2]\n");
        assertThat(shell.json(1, "eval", root, "-i", root.resolve("in.yaml")).getString("errors[0].code"))
                .isEqualTo("eval_builtin_error");
        shell.exits(2, "eval", root, "-i", "{");
    }

    @Test
    void evalSolvesQueriesAboutPlainRego() {
        files.file("authz/main.rego", "package authz\nallow if input.user in data.team.admins\n")
                .file("team/data.json", "{\"admins\": [\"kim\", \"lee\\u009b\"]}");

        assertThat(shell.exits(1, "eval", root, "data.authz.allow", "--fail")).isEqualTo("undefined\n");
        assertThat(shell.exits(
                        0, "eval", root, "some user in data.team.admins; data.authz.allow with input.user as user"))
                .isEqualTo("user = \"kim\"\nuser = \"lee\\u009b\"\n");
    }

    @Test
    void evalNeedsToKnowWhichPolicy() {
        files.policy(DOOR, "open := 1").policy("shed/door/1.0", "open := 2");

        assertThat(shell.exits(0, "eval", root, "data.shed.door.open")).isEqualTo("2\n");
        shell.exits(2, "eval", root);
        assertThat(shell.err()).contains("--policy", "rules/shed/door/1.0");
        shell.exits(2, "eval", "rules/mistyped");
    }

    @Test
    void theReplKeepsRulesAndInputAndOutlivesAnError() {
        files.policy(DOOR, "open if input.n > 1");
        shell.typing("""
                input := {"n": 2}
                twice(x) := y if {
                    open

                    y := x * 2
                }
                limit := nothing(1)
                twice(input.n)
                :unset input
                open
                :exit
                1
                """);

        assertThat(shell.exits(1, "repl", root)).isEqualTo("4\nundefined\n");
        assertThat(shell.err()).isEqualTo("rego_type_error: undefined function nothing\n");
    }
}
