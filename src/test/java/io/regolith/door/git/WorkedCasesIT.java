package io.regolith.door.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.is;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.regolith.builtin.yaml.YamlReader;
import io.regolith.value.Lookup;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs {@code cases.yaml} through real pushes of really signed commits. */
class WorkedCasesIT {
    private static final SigningKeys KEYS = new SigningKeys();

    @AfterAll
    static void endTheAgent() {
        KEYS.close();
    }

    @TestFactory
    Stream<DynamicTest> eachPushEndsAsItsCaseSays() throws Exception {
        var file =
                (RegoArray) new YamlReader(16, 1 << 20).read(Files.readString(Workbench.FILES.resolve("cases.yaml")));
        List<Case> cases = IntStream.range(0, file.size())
                .mapToObj(index -> new Case("case" + (index + 1), (RegoObject) file.valueAt(index)))
                .toList();
        Map<String, String> documents = new HashMap<>();
        cases.forEach(each -> each.addDocuments(documents));
        GateClient.sync(documents);
        return cases.stream()
                .flatMap(each -> each.signings().stream()
                        .map(kind -> dynamicTest(each.text("name") + ", with " + kind, () -> each.run(kind))));
    }

    private record Case(String id, RegoObject data) {
        String repository() {
            return "cases/" + id + "/app";
        }

        String text(String key) {
            return Lookup.text(data, key).orElse("");
        }

        List<String> signings() {
            List<String> kinds = Checked.texts(data, "signing");
            return kinds.isEmpty() ? List.of("ssh") : kinds;
        }

        void addDocuments(Map<String, String> documents) {
            String list = "";
            if (data.get("entries") instanceof RegoArray entries) {
                list = entries.isEmpty() ? "defaults" : id;
                documents.put(
                        "access-lists/" + id + ".json",
                        RegoObject.of("policies", entries).toString());
            }
            documents.put(
                    "bindings/" + id + ".yaml",
                    "{repositories: [%s], policies: %s, accessLists: [%s]}"
                            .formatted(repository(), Checked.texts(data, "policies"), list));
            documents.put(
                    "bindings/" + id + "-organisation.yaml",
                    "{repositories: [cases/%s/*], policies: %s}".formatted(id, Checked.texts(data, "organisation")));
            if (data.get("own") instanceof RegoObject own) {
                RegoObject bound = own.toBuilder()
                        .put("repositories", RegoArray.ofStrings(List.of(repository())))
                        .build();
                documents.put("contributors/" + id + ".json", bound.toString());
            }
        }

        void run(String signing) {
            var bench = new Workbench(KEYS.environment(signing)).begin("");
            bench.succeed(text("given"));
            bench.install("--server", GateClient.URL, "--host", "plain", "--repository", repository());
            String before = bench.refs();

            Workbench.Run push = bench.run(text("when"));

            List<String> wanted = Checked.texts(data, "then");
            assertThat(push.hookLines().stream()
                            .filter(line -> line.startsWith("refs/"))
                            .map(line -> line.replaceFirst("policy (defaults|" + id + ")", "policy list")))
                    .as(push.output())
                    .containsExactlyElementsOf(wanted);
            assertThat(push.exitCode() == 0).as(push.output()).isEqualTo(wanted.isEmpty());
            assertThat(!bench.refs().equals(before))
                    .isEqualTo(wanted.isEmpty() || text("lands").equals("some"));
            if (data.get("ask") instanceof RegoObject question) {
                GateClient.decide(question.toBuilder()
                                .put("repository", repository())
                                .build()
                                .toString())
                        .body("allow", is(true));
            }
        }
    }
}
