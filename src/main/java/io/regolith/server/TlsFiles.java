package io.regolith.server;

import io.regolith.access.AccessSettings;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.Setting;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The listener's certificate, its key, and the authorities of client certificates. */
record TlsFiles(Path certificate, Path key, Optional<Path> clientAuthorities) {
    static final Setting<Optional<Path>> CERTIFICATE = Setting.optional("REGOLITH_TLS_CERT", Format.PATH);
    static final Setting<Optional<Path>> KEY = Setting.optional("REGOLITH_TLS_KEY", Format.PATH);

    /** Empty for plain HTTP. Throws a {@link SettingException} if the settings are incomplete. */
    static Optional<TlsFiles> of(Settings settings) {
        Optional<Path> certificate = settings.get(CERTIFICATE);
        Optional<Path> key = settings.get(KEY);
        Optional<Path> authorities = settings.get(AccessSettings.CLIENT_CA);
        if (authorities.isPresent() == settings.get(AccessSettings.CLIENT_ROLES).isEmpty()) {
            throw new SettingException("client certificates need both " + AccessSettings.CLIENT_CA + " and "
                    + AccessSettings.CLIENT_ROLES);
        }
        if (certificate.isEmpty() && key.isEmpty() && authorities.isEmpty()) {
            return Optional.empty();
        }
        if (certificate.isEmpty() || key.isEmpty()) {
            throw new SettingException("TLS needs both " + CERTIFICATE + " and " + KEY);
        }
        return Optional.of(new TlsFiles(certificate.get(), key.get(), authorities));
    }

    /** Moves the port from HTTP to HTTPS. */
    static Map<String, String> quarkusConfiguration(int port) {
        return Map.of("quarkus.http.insecure-requests", "disabled", "quarkus.http.ssl-port", String.valueOf(port));
    }

    /** Throws a {@link SettingException} if a file cannot be read. */
    Texts read() {
        return new Texts(text(certificate), text(key), clientAuthorities.map(TlsFiles::text));
    }

    /** What the files held at one time. */
    record Texts(String certificate, String key, Optional<String> clientAuthorities) {
        @Override
        public String toString() {
            return "(secret)";
        }
    }

    private static String text(Path file) {
        return Secret.inFile(file).reveal();
    }
}
