package io.regolith.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.settings.ByteSize;
import io.regolith.testing.service.OpaTool;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainLayoutTest {
    private static final PolicyId WHOLE = new PolicyId("tree", "system", "main", "latest");

    private final PolicyFolder tree = PolicyFolder.named("tree");

    @ParameterizedTest
    @CsvSource({
        "authz.rego, true",
        "policy.rego, true",
        "authz/policy.rego lib/a.rego, true",
        "api/v1/orders/rules.rego, true",
        "a.rego .regal/rules/x/policy_test.rego, true",
        "a.rego shop/orders/1.0/policy.rego, false",
        "shop/orders/policy.rego, false",
        "1.0/policy.rego, false",
        "shop/orders/1.0/polcy.rego, false",
        "lib/a.rego, false",
        "a_test.rego data.json, false",
        ".hidden/a.rego, false"
    })
    void aTreeIsOnePolicyUnlessItHasTheLayoutOrNearly(String paths, boolean plain) {
        Stream.of(paths.split(" ")).forEach(path -> tree.file(path, "{}"));

        assertThat(read("", null).policies().containsKey(WHOLE)).isEqualTo(plain);
    }

    @Test
    void aManifestOrANameSettlesTheDoubt() {
        tree.file("rules/shop/policy.rego", "package shop.orders").file("other.rego", "package other");
        var named = new PolicyId("tree", "shop", "orders", "2");

        assertThat(read("rules/", null).strays()).hasSize(1);
        assertThat(read("rules/", named).policies().get(named).modules()).containsOnlyKeys("shop/policy.rego");
        tree.file("rules/.manifest", "{}");
        assertThat(read("rules/", null).policies()).containsOnlyKeys(WHOLE);
    }

    @Test
    void dataLiesWhereOpaPutsIt() throws JsonException {
        tree.file("a.rego", "package a")
                .file("data.json", "{\"teams\": {\"size\": 1.10}}")
                .file("teams/data.yaml", "names: [x, yes]\n1: one")
                .file("teams/a.b/data.json", "[1]")
                .file("teams/none/data.yml", "null")
                .file("teams/other.json", "{\"ignored\": true}");
        var json = new JsonReader(8);

        RegoValue ours = json.read(read("", null)
                .policies()
                .get(WHOLE)
                .find(PolicyFiles.DATA)
                .orElseThrow()
                .bytes());

        RegoValue opas =
                json.read(OpaTool.run(tree.root(), "eval", "--format=raw", "-b", ".", "{\"teams\": data.teams}"));
        assertThat(ours).isEqualTo(opas);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b.rego          | package b       | b.rego:1:1: outside_roots: the package b lies outside
            data.json       | {"b": 1}        | data.json: outside_roots: the data at /b lies outside
            a/x/data.json   | 2               | a/x/data.json: data_conflict
            a/y/data.json   | [               | a/y/data.json:1:1: invalid_data
            .manifest       | {"roots": "a"}  | invalid_manifest: .manifest: roots must be a list
            """)
    void aFaultNamesItsFile(String path, String text, String fault) {
        tree.file(".manifest", "{\"roots\": [\"a\"]}")
                .file("a/data.json", "{\"x\": 1}")
                .file(path, text);

        assertThat(read("", null).unreadable().getFirst().diagnostics())
                .singleElement()
                .asString()
                .startsWith(fault);
    }

    private TreeReader.Reading read(String scope, @Nullable PolicyId named) {
        try (var source = new FolderSource("tree", new Address.Folder(tree.root()), () -> {})) {
            return new TreeReader("tree", scope, Optional.ofNullable(named), new ByteSize(1 << 20), List.of())
                    .read(source.fetch());
        }
    }
}
