package io.regolith.bundle;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrustListTest {
    @TempDir
    Path folder;

    @Test
    void tiesFilesAndUrlsToRepositories() {
        Path key = OpenSsl.P256.publicKey();

        assertThat(read(" shop = " + key + ", *=https://keys.example/k?v=1,"))
                .containsExactly(
                        new TrustEntry("shop", new TrustEntry.InFile(key)),
                        new TrustEntry("*", new TrustEntry.AtUrl(URI.create("https://keys.example/k?v=1"))));
    }

    @Test
    void readsEveryKeyOfAFileHoweverItWasSaved() throws Exception {
        OpenSsl.run(folder, "req -x509 -subj /CN=partner -out certificate.pem -key " + OpenSsl.P384.privateKey());
        String text = Files.readString(OpenSsl.ED25519.publicKey()) + "\n"
                + Files.readString(folder.resolve("certificate.pem"));

        assertThat(KeyText.parse(text.replace("\n", "\r\n").getBytes(UTF_16)))
                .containsExactly(
                        KeyText.read(OpenSsl.ED25519.publicKey()).getFirst(),
                        KeyText.read(OpenSsl.P384.publicKey()).getFirst());
    }

    @Test
    void anEntryThatCanVouchForNothingStopsTheStart() {
        OpenSsl.run(folder, "genpkey -algorithm RSA -pkeyopt rsa_keygen_bits:1024 -out private.pem");
        OpenSsl.run(folder, "pkey -in private.pem -pubout -out weak.pem");

        assertRefused(OpenSsl.P256.publicKey().toString(), "repository=FILE");
        assertRefused("shop*=" + OpenSsl.P256.publicKey(), "in full");
        assertRefused("shop=" + folder.resolve("absent.pem"), "absent.pem, which does not exist");
        assertRefused("shop=" + folder.resolve("private.pem"), "must be a CERTIFICATE or a PUBLIC KEY");
        assertRefused("shop=" + folder.resolve("weak.pem"), "2048 bits");
        assertRefused("shop={\"kty\":\"OKP\"}", "a file's path");
    }

    @Test
    void theConfigFileAddsEntriesAndNamesTheLineOfAMistake() throws IOException {
        Path key = Files.copy(OpenSsl.P256.publicKey(), folder.resolve("shop.pem"));
        Path config = Files.writeString(folder.resolve("regolith.yaml"), """
        bundleTrust:
          - {repository: shop, file: shop.pem}
          - {repository: "*", url: "https://keys.example/all"}
        """);
        var settings =
                new Settings(Map.of("REGOLITH_CONFIG", config.toString(), "REGOLITH_BUNDLE_TRUST", "other=" + key));

        assertThat(TrustList.read(settings))
                .containsExactly(
                        new TrustEntry("other", new TrustEntry.InFile(key)),
                        new TrustEntry("shop", new TrustEntry.InFile(key)),
                        new TrustEntry("*", new TrustEntry.AtUrl(URI.create("https://keys.example/all"))));

        Files.writeString(config, "bundleTrust:\n  - file: shop.pem\n");
        assertThatThrownBy(() -> TrustList.validate(settings))
                .hasMessage(config + ":2: bundleTrust[0] needs a repository");
    }

    private static void assertRefused(String value, String cause) {
        assertThatThrownBy(() -> read(value))
                .isInstanceOf(SettingException.class)
                .hasMessageStartingWith("REGOLITH_BUNDLE_TRUST")
                .hasMessageContaining(cause);
    }

    private static List<TrustEntry> read(String value) {
        return TrustList.read(new Settings(Map.of("REGOLITH_BUNDLE_TRUST", value)));
    }
}
