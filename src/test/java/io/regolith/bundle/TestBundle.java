package io.regolith.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.builtin.keys.Hash;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Builds bundles as a partner or a forger would, from the format's description. */
final class TestBundle {
    private final String[] id;
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private boolean locked;
    private String lastUpdate = "2024-01-02T03:04:05.678Z";
    private String publicKeyUrl = "http://127.0.0.1:1/key";

    /** A bundle of {@code repository/group/name/version} with these rules. */
    TestBundle(String policy, String rules) {
        id = policy.split("/", -1);
        file("policy.rego", "package %s.%s\n\n%s\n".formatted(id[1], id[2], rules));
    }

    TestBundle file(String path, String text) {
        files.put(path, text.getBytes(UTF_8));
        return this;
    }

    TestBundle locked() {
        locked = true;
        return this;
    }

    TestBundle madeIn(int year) {
        lastUpdate = year + "-01-01T00:00:00Z";
        return this;
    }

    TestBundle publicKeyUrl(String url) {
        publicKeyUrl = url;
        return this;
    }

    byte[] inner() {
        String metadata = """
                {"policy":{"name":"%s","group":"%s","version":"%s","repository":"%s","locked":%s,"lastUpdate":"%s"},
                 "publicKeyURL":"%s"}""".formatted(id[2], id[1], id[3], id[0], locked, lastUpdate, publicKeyUrl);
        Map<String, byte[]> entries = new LinkedHashMap<>(Map.of("metadata.json", metadata.getBytes(UTF_8)));
        entries.putAll(files);
        return ZipWriter.write(entries);
    }

    byte[] signedBy(OpenSsl key) {
        return outer(inner(), key.sign(Hash.SHA256.digest(inner())));
    }

    static byte[] outer(byte[] inner, byte[] signature) {
        return ZipWriter.write(new TreeMap<>(Map.of("policy_bundle.zip", inner, "signature.raw", signature)));
    }

    /** The entries in their order, as the JDK reads them. */
    static Map<String, byte[]> unzip(byte[] archive) {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return entries;
    }

    /** The texts in a bundle's inner archive, in their order. */
    static Map<String, String> filesIn(byte[] bundle) {
        Map<String, String> texts = new LinkedHashMap<>();
        unzip(unzip(bundle).get("policy_bundle.zip"))
                .forEach((name, bytes) -> texts.put(name, new String(bytes, UTF_8)));
        return texts;
    }
}
