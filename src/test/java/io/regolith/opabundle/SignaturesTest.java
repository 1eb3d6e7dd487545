package io.regolith.opabundle;

import static io.regolith.testing.TestTls.pem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.jwt.Algorithm;
import io.regolith.settings.ByteSize;
import io.regolith.testing.service.OpaTool;
import io.regolith.testing.service.PolicyFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.ECGenParameterSpec;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SignaturesTest {
    private static final BundleKey KEY = BundleKey.parse("main", Algorithm.HS256, "secret", "");
    private static final Verification REQUIRED = new Verification(Map.of("main", KEY), true, "main", "", List.of());

    private final PolicyFolder folder = PolicyFolder.named("signed")
            .file(".manifest", "{\"roots\": [\"app\"], \"revision\": \"r1\"}")
            .file("app/rules.rego", "package app\n\nallow := true\n")
            .file("app/a/data.json", "{\"z\": 1.10, \"<é>\": [1e3, \"\\u2028\\b😀\", null], \"😀\": 1, \"\uFF5E\": 2}")
            .file("app/b/data.yaml", "list: [1, 2.5, yes]\n1: one\n");

    @ParameterizedTest
    @EnumSource(names = {"HS256", "RS256", "PS384", "ES256"})
    void opaAndRegolithAcceptEachOthersSignatures(Algorithm algorithm) throws Exception {
        List<String> pair = algorithm.usesSecret() ? List.of("secret", "secret") : pemPair(algorithm);
        PolicyFolder work =
                PolicyFolder.named("work").file("private", pair.getFirst()).file("public", pair.getLast());
        OpaBundle theirs = read(
                OpaTool.build(folder, "--signing-alg", algorithm.name(), "--signing-key", work.root() + "/private"));

        var publicKey = BundleKey.parse("main", algorithm, pair.getLast(), "");
        new Verification(Map.of("main", publicKey), true, "main", "", List.of()).check(theirs);
        assertThat(theirs.manifest().revision()).isEqualTo("r1");

        OpaBundle ours = Signatures.sign(unsigned(), BundleKey.parse("main", algorithm, pair.getFirst(), "read"));
        work.file("ours.tar.gz", Tarball.write(ours));
        OpaTool.run(
                work.root(),
                "build",
                "-b",
                "ours.tar.gz",
                "--verification-key",
                "public",
                "--scope",
                "read",
                "--signing-alg",
                algorithm.name());
    }

    @Test
    void theSignatureOfOpaSignCoversFilesAsTheyWereWritten() throws Exception {
        OpaTool.run(folder.root(), "sign", "-b", ".", "--signing-alg", "HS256", "--signing-key", "secret");
        OpaBundle bundle = unsigned()
                .with(Signatures.FILE, Files.readAllBytes(folder.root().resolve(Signatures.FILE)));

        REQUIRED.check(bundle);

        assertRefused(REQUIRED, bundle.with("app/b/data.yaml", "list: []".getBytes(UTF_8)), "data.yaml has changed");
    }

    @Test
    void whatDiffersFromTheSignatureIsRefused() throws Exception {
        OpaBundle signed = Signatures.sign(unsigned(), KEY);
        SortedMap<String, byte[]> fewer = new TreeMap<>(signed.files());
        fewer.remove("app/rules.rego");
        BundleKey other = BundleKey.parse("main", Algorithm.HS256, "other", "");
        BundleKey scoped = BundleKey.parse("main", Algorithm.HS256, "secret", "write");

        assertRefused(REQUIRED, unsigned(), "must be signed");
        assertRefused(Verification.NO_KEYS, signed, "no key is configured");
        assertRefused(REQUIRED, signed.with("app/more.rego", new byte[0]), "does not cover app/more.rego");
        assertRefused(REQUIRED, signed.with("app/rules.rego", new byte[0]), "app/rules.rego has changed");
        assertRefused(REQUIRED, new OpaBundle(fewer), "which the bundle lacks");
        assertRefused(REQUIRED, Signatures.sign(unsigned(), other), "not made with the key main");
        assertRefused(REQUIRED, Signatures.sign(unsigned(), scoped), "scope is \"write\"");
    }

    @Test
    void anExcludedFileNeedsNoSignature() throws Exception {
        var lenient = new Verification(Map.of("main", KEY), true, "", "", List.of("*.md"));
        OpaBundle signed = Signatures.sign(unsigned(), KEY);

        lenient.check(signed.with("notes.md", new byte[0]));

        assertRefused(lenient, signed.with("app/notes.md", new byte[0]), "does not cover");
    }

    private OpaBundle unsigned() throws IOException {
        SortedMap<String, byte[]> files = new TreeMap<>();
        for (String path : List.of(".manifest", "app/rules.rego", "app/a/data.json", "app/b/data.yaml")) {
            files.put(path, Files.readAllBytes(folder.root().resolve(path)));
        }
        return new OpaBundle(files);
    }

    private static OpaBundle read(byte[] archive) throws InvalidBundleException {
        return Tarball.read(archive, new ByteSize(1 << 20), "the limit");
    }

    private static void assertRefused(Verification verification, OpaBundle bundle, String reason) {
        assertThatThrownBy(() -> verification.check(bundle))
                .isInstanceOf(InvalidBundleException.class)
                .hasMessageContaining(reason);
    }

    private static List<String> pemPair(Algorithm algorithm) throws GeneralSecurityException {
        boolean curve = algorithm == Algorithm.ES256;
        KeyPairGenerator generator = KeyPairGenerator.getInstance(curve ? "EC" : "RSA");
        if (curve) {
            generator.initialize(new ECGenParameterSpec("secp256r1"));
        } else {
            generator.initialize(2048);
        }
        KeyPair pair = generator.generateKeyPair();
        return List.of(
                pem("PRIVATE KEY", pair.getPrivate().getEncoded()),
                pem("PUBLIC KEY", pair.getPublic().getEncoded()));
    }
}
