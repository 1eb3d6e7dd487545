package io.regolith.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.regolith.builtin.keys.Key;
import io.regolith.bundle.BundleException.Reason;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.settings.ByteSize;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SignedBundleTest {
    private static final ByteSize LIMIT = new ByteSize(1 << 20);
    private static final Metadata METADATA =
            new Metadata(new PolicyId("r", "g", "n", "1.0"), true, OffsetDateTime.parse("2024-01-02T03:04:00.670Z"));
    private static final PolicyFiles FILES = files(
            "policy.rego", "package g.n",
            "a.rego", "package g.n # more",
            "policy_test.rego", "package g.n_test",
            "lib/net/cidr.rego", "package lib.net",
            "data.yaml", "limit: 5",
            "data-config.json", " \n",
            "output-schema.json", "{}",
            "export-config.json", "{}");

    @ParameterizedTest
    @EnumSource
    void acceptsWhatOpensslSignedAndNothingElse(OpenSsl key) throws Exception {
        byte[] signed = new TestBundle("r/g/n/1", "allow := false").signedBy(key);
        byte[] signature = TestBundle.unzip(signed).get("signature.raw");
        byte[] altered = TestBundle.outer(new TestBundle("r/g/n/1", "allow := true").inner(), signature);
        byte[] unsigned = TestBundle.outer(TestBundle.unzip(signed).get("policy_bundle.zip"), new byte[0]);

        for (OpenSsl trusted : OpenSsl.values()) {
            Key.Public publicKey = KeyText.read(trusted.publicKey()).getFirst();
            assertThat(read(signed).isSignedBy(publicKey)).as("by %s", trusted).isEqualTo(trusted == key);
            assertThat(read(altered).isSignedBy(publicKey)).isFalse();
            assertThat(read(unsigned).isSignedBy(publicKey)).isFalse();
        }
    }

    @Test
    void writesXfscsEntriesFirstAndItsMetadataToTheByte() {
        byte[] bundle = SignedBundle.write(METADATA, "https://h/a&b/key", FILES, OpenSsl.P256::sign);

        assertThat(TestBundle.unzip(bundle).keySet()).containsExactly("policy_bundle.zip", "signature.raw");
        assertThat(TestBundle.filesIn(bundle).keySet())
                .containsExactly(
                        "metadata.json",
                        "policy.rego",
                        "data.json",
                        "output-schema.json",
                        "export-config.json",
                        "a.rego",
                        "data.yaml",
                        "lib/net/cidr.rego",
                        "policy_test.rego");
        assertThat(TestBundle.filesIn(bundle))
                .containsEntry("data.json", "{\"limit\":5}")
                .containsEntry("metadata.json", """
                {"policy":{"name":"n","group":"g","version":"1.0","repository":"r","locked":true,\
                "lastUpdate":"2024-01-02T03:04:00.67Z"},"publicKeyURL":"https://h/a\\u0026b/key"}""");
    }

    @Test
    void allButBlankFilesAndTheExportConfigSurviveTheRoundTrip() {
        SignedBundle bundle = read(SignedBundle.write(METADATA, "", FILES, OpenSsl.P256::sign));

        Map<String, Content> expected = new TreeMap<>(FILES.byPath());
        expected.keySet().removeAll(Set.of("data-config.json", "export-config.json"));
        assertThat(bundle.files().byPath()).isEqualTo(expected);
        assertThat(bundle.metadata()).isEqualTo(METADATA);
    }

    @Test
    void ignoresUnknownEntriesButNotOddLetterCase() {
        TestBundle bundle = new TestBundle("r/g/n/1", "")
                .file("README.md", "hello")
                .file("lib/", "")
                .file("__MACOSX/._policy.rego", "x")
                .file("Data.JSON", "{}");

        assertThat(read(bundle.signedBy(OpenSsl.ED25519)).files().byPath())
                .containsOnlyKeys("policy.rego", "data.json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Policy.rego     | package g.n | UNVERIFIED | letter case
            rules/deny.rego | package g.n | UNVERIFIED | a folder other than lib/
            data.yaml       | limit: 6    | UNVERIFIED | hold different data
            policy.rego     | ' '         | REJECTED   | has no policy.rego
            metadata.json   | {           | UNVERIFIED | metadata.json is malformed
            metadata.json   | []          | UNVERIFIED | no object "policy"
            metadata.json   | {"policy":{"repository":"r","group":"g","name":"n"}}                | UNVERIFIED | "version"
            metadata.json   | {"policy":{"repository":"..","group":"g","name":"n","version":"1"}} | UNVERIFIED | neither . nor ..
            """)
    void refusesWhatHasNoOneMeaning(String path, String text, Reason reason, String cause) {
        byte[] bundle = new TestBundle("r/g/n/1", "")
                .file("data.json", "{\"limit\":5}")
                .file(path, text)
                .signedBy(OpenSsl.ED25519);

        assertThatExceptionOfType(BundleException.class)
                .isThrownBy(() -> read(bundle).files())
                .withMessageContaining(cause)
                .extracting(BundleException::reason)
                .isEqualTo(reason);
    }

    private static SignedBundle read(byte[] bundle) {
        return SignedBundle.read(bundle, LIMIT);
    }

    private static PolicyFiles files(String... pathsAndTexts) {
        Map<String, Content> files = new HashMap<>();
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            files.put(pathsAndTexts[i], Content.of(pathsAndTexts[i + 1]));
        }
        return new PolicyFiles(files);
    }
}
