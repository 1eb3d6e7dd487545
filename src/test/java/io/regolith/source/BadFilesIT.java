package io.regolith.source;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.policy;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.SharedService.push;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.is;

import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.restassured.response.ValidatableResponse;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class BadFilesIT {
    /** An edit that breaks the policy {@code bad/<name>/1.0}, and what must be said about it. */
    private record Fault(String name, String code, String file, int row, String cause, Consumer<PolicyFolder> edit) {
        String folder() {
            return "bad/" + name + "/1.0";
        }
    }

    private static final List<Fault> FAULTS = List.of(
            new Fault(
                    "syntax",
                    "rego_parse_error",
                    "policy.rego",
                    3,
                    "unexpected",
                    files -> files.policy("bad/syntax/1.0", "x := )")),
            new Fault(
                    "call",
                    "rego_type_error",
                    "policy.rego",
                    3,
                    "no.such",
                    files -> files.policy("bad/call/1.0", "x := no.such(1)")),
            new Fault(
                    "named",
                    "wrong_package",
                    "policy.rego",
                    2,
                    "must be bad.named",
                    files -> files.file("bad/named/1.0/policy.rego", "# A copy\npackage other\nx := 1")),
            new Fault(
                    "json",
                    "invalid_data",
                    "data.json",
                    2,
                    "'}'",
                    files -> files.file("bad/json/1.0/data.json", "{\"a\": 1,\n}")),
            new Fault(
                    "zero",
                    "invalid_data",
                    "data.json",
                    1,
                    "token",
                    files -> files.file("bad/zero/1.0/data.json", "{\"key\": ab\0c}")),
            new Fault(
                    "array",
                    "invalid_data",
                    "data.json",
                    1,
                    "must be a JSON object",
                    files -> files.file("bad/array/1.0/data.json", "[]")),
            new Fault(
                    "clash",
                    "rego_compile_error",
                    "data.json",
                    0,
                    "data.bad.clash.good",
                    files -> files.file("bad/clash/1.0/data.json", "{\"bad\": {\"clash\": {\"good\": 1}}}")),
            new Fault(
                    "legacy",
                    "invalid_encoding",
                    "policy.rego",
                    2,
                    "UTF-8",
                    files -> files.file(
                            "bad/legacy/1.0/policy.rego", "package bad.legacy\nx := \"é\"".getBytes(ISO_8859_1))),
            new Fault(
                    "link",
                    "symbolic_link",
                    "data.json",
                    0,
                    "not followed",
                    files -> files.symbolicLink("bad/link/1.0/data.json", "../../array/1.0/data.json")),
            new Fault(
                    "twice",
                    "ambiguous_file",
                    "policy.rego",
                    0,
                    "old/bad/twice/1.0",
                    files -> files.policy("old/bad/twice/1.0", "x := 1")));

    @TestFactory
    Stream<DynamicTest> aFaultIsReportedAndTheLastGoodRevisionKeepsServing() {
        push(files -> FAULTS.forEach(fault -> files.policy(fault.folder(), "good := true")));
        ValidatableResponse first = push(files -> {
            FAULTS.forEach(fault -> fault.edit().accept(files));
            files.policy("bad/neighbour/1.0", "good := true");
        });
        ValidatableResponse repeated = SERVICE.sync("shared");
        assertThat(policy("bad/neighbour/1.0").result("{}")).isEqualTo("{\"good\":true}");

        return FAULTS.stream()
                .map(fault -> DynamicTest.dynamicTest(fault.name(), () -> {
                    assertReported(fault, first);
                    assertReported(fault, repeated);
                    String logged = "Rejected shared/" + fault.folder() + ": " + fault.file();
                    assertThat(SERVICE.log()
                                    .lines()
                                    .filter(line -> line.contains(logged))
                                    .map(line -> line.substring(line.indexOf(logged))))
                            .isNotEmpty()
                            .doesNotHaveDuplicates();
                    assertThat(policy(fault.folder()).result("{}")).isEqualTo("{\"good\":true}");
                }));
    }

    @Test
    void aRejectedRevisionIsListedAndUndoingItChangesNothing() {
        PolicyClient policy = publish("bad/undone/1.0", "_ := 1");
        push(files -> files.policy("bad/undone/1.0", "_ := )"));
        policy.revisions()
                .body("revisions.state", contains("rejected", "active"), "revisions[0].errors[0].location.row", is(3));

        push(files -> files.policy("bad/undone/1.0", "_ := 1"))
                .body(policy.inSyncAnswer() + ".outcome", is("unchanged"));

        assertThat(policy.result("{}")).isEqualTo("1");
    }

    @Test
    void aPolicyThatWasNeverGoodIsUnknown() {
        push(files -> files.policy("bad/never/1.0", "_ := )"));
        policy("bad/never/1.0").evaluate("{}").statusCode(404);
        policy("bad/never/1.0").lock().statusCode(404);
    }

    @Test
    void aMisplacedPolicyIsReported() {
        push(files -> files.file("shallow/1.0/policy.rego", "package shallow"))
                .body(
                        "errors.findAll { it.code == 'misplaced_policy' }.location.file",
                        hasItem("shallow/1.0/policy.rego"));
    }

    @Test
    void filesAsPeopleSaveThemWork() {
        push(files -> files.file(
                        "saved/wide/1.0/Policy.rego",
                        "\uFEFFpackage saved.wide\r\n_ := [\"é\", data.n]\r\n".getBytes(UTF_16LE))
                .file("saved/wide/1.0/DATA.JSON", "\uFEFF{\"n\": \"ü\"}\r\n".getBytes(UTF_16LE))
                .file("saved/my-name/1.0/policy.rego", "\uFEFFpackage saved[\"my-name\"]\n_ := 1")
                .file("saved/my-name/1.0/data.json", "\n"));

        assertThat(policy("saved/wide/1.0").result("{}")).isEqualTo("[\"é\",\"ü\"]");
        assertThat(policy("saved/my-name/1.0").result("{}")).isEqualTo("1");
    }

    private static void assertReported(Fault fault, ValidatableResponse sync) {
        sync.rootPath(policy(fault.folder()).inSyncAnswer())
                .body("outcome", is("rejected"))
                .appendRootPath("errors[0]")
                .body("code", is(fault.code()), "message", containsString(fault.cause()))
                .body("location.file", is(fault.file()), "location.row", is(fault.row()));
    }
}
