package io.regolith.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.settings.ByteSize;
import io.regolith.testing.service.PolicyFolder;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeReaderTest {
    private static final String FOLDER = "shop/orders/1.0";
    private static final PolicyId ORDERS = new PolicyId("tree", "shop", "orders", "1.0");

    private final PolicyFolder tree = PolicyFolder.named("tree");

    @Test
    void filesBesideThePolicyBelongToItButTestsAreNotServed() {
        tree.policy(FOLDER, "allow := true");
        List.of("more.rego", "policy_test.rego", "Data.YAML", ".#policy.rego", "notes.md", "deeper/other.rego")
                .forEach(name -> tree.file(FOLDER + "/" + name, ""));

        PolicyFiles files = read("").policies().get(ORDERS);

        assertThat(files.byPath()).containsOnlyKeys("policy.rego", "more.rego", "policy_test.rego", "data.yaml");
        assertThat(files.modules()).containsOnlyKeys("policy.rego", "more.rego");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x := input.data.lib                     |
            x := "data.lib.text" # data.lib.roles   |
            x := data.users                         |
            import data.lib.text                    | text
            import data.lib.text.trim as t          | text
            x := data["lib"][`text`].trim           | text
            x := $"a {data.lib.text.trim} b"        | text
            x := data.lib.roles.admin               | roles roles_more text
            x := data.lib.roles.nested.y            | nested roles roles_more text
            x := data.lib.roles                     | nested roles roles_more text
            x := data.lib[input.name].y             | nested roles roles_more text
            x := data.lib["\\u0074ext"].trim        | nested roles roles_more text
            import data.lib                         | nested roles roles_more text
            x := data.elsewhere.y                   | elsewhere
            import data as d                        | elsewhere nested roles roles_more text
            """)
    void aRevisionHoldsTheLibraryModulesThatItCanReach(String rules, String expected) {
        tree.policy(FOLDER, rules)
                .file("lib/text.rego", "package lib.text")
                .file("lib/text_test.rego", "package lib.text")
                .file("lib/roles.rego", "package lib.roles\nimport data.lib.text")
                .file("lib/roles_more.rego", "package lib.roles\nx := data.lib.roles.admin")
                .file("lib/nested.rego", "package lib.roles.nested")
                .file("lib/elsewhere.rego", "package elsewhere");

        assertThat(library(""))
                .map(path -> path.replaceAll("lib/|\\.rego", ""))
                .containsExactly(expected == null ? new String[0] : expected.split(" "));
    }

    @Test
    void aLibraryModuleInThePolicysOwnPackageIsPartOfIt() {
        tree.policy(FOLDER, "").file("lib/extra.rego", "package shop.orders\ndeny := true");

        assertThat(library("")).containsExactly("lib/extra.rego");
    }

    @ParameterizedTest
    @CsvSource({"data.lib.bans.all, true", "data.lib.renamed.all, true", "data.lib.text.trim, false", "data.x, false"})
    void aModuleWithoutAPackageGoesToThoseWhoMayMeanIt(String reference, boolean reached) {
        tree.policy(FOLDER, "x := " + reference)
                .file("lib/text.rego", "package lib.text")
                .file("lib/bans.rego", "pakage lib.bans");

        assertThat(library("").contains("lib/bans.rego")).isEqualTo(reached);
    }

    @Test
    void anUnreadableLibraryModuleStopsOnlyItsUsers() {
        tree.policy(FOLDER, "import data.lib.bans")
                .policy("shop/carts/1.0", "allow := true")
                .symbolicLink("lib/bans.rego", "other.rego");

        TreeReader.Reading reading = read("");

        assertThat(reading.policies()).containsOnlyKeys(new PolicyId("tree", "shop", "carts", "1.0"));
        assertThat(reading.unreadable().getFirst().diagnostics().getFirst())
                .hasToString("lib/bans.rego: symbolic_link: symbolic links are not followed; put the file itself here");
    }

    @Test
    void aScopeNarrowsTheSearchAndAddsItsOwnLibrary() {
        tree.policy(FOLDER, "import data.lib")
                .policy("shopping/carts/1.0", "")
                .file("lib/top.rego", "package lib.top")
                .file("shop/lib/near/policy.rego", "package lib.near")
                .file("other/lib/far.rego", "package lib.far");

        assertThat(read("shop/").policies()).containsOnlyKeys(ORDERS);
        assertThat(library("shop/")).containsExactly("lib/near/policy.rego", "lib/top.rego");
    }

    @Test
    void aGroupCanBeCalledLib() {
        tree.policy("lib/books/1.0", "");

        assertThat(read("").policies()).containsOnlyKeys(new PolicyId("tree", "lib", "books", "1.0"));
    }

    private Set<String> library(String scope) {
        return read(scope)
                .policies()
                .get(ORDERS)
                .byPath()
                .subMap("lib/", "lib0")
                .keySet();
    }

    private TreeReader.Reading read(String scope) {
        try (var source = new FolderSource("tree", new Address.Folder(tree.root()), () -> {})) {
            return new TreeReader("tree", scope, Optional.empty(), new ByteSize(1 << 20), List.of())
                    .read(source.fetch());
        }
    }
}
