package io.regolith.source.pull;

import io.regolith.extension.ClientGrant;
import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads the {@code services} of an OPA configuration. */
record OpaServices(OpaFields reader) {
    private static final String SERVICES = "services";

    /** A server, and the URL below which its resources are. */
    record Service(URI url, BundleServer server) {}

    /** By name. They can be written as a mapping or as a list. */
    Map<String, Service> read(Fields top) {
        Map<String, Service> byName = new TreeMap<>();
        if (top.isList(SERVICES)) {
            top.sections(SERVICES).forEach(fields -> byName.put(reader.requiredText(fields, "name"), service(fields)));
        } else {
            top.namedSections(SERVICES).forEach((name, fields) -> byName.put(name, service(fields)));
        }
        return byName;
    }

    private Service service(Fields fields) {
        reader.knowOnly(fields, "name", "url", "type", "headers", "credentials", "tls", "allow_insecure_tls");
        if (reader.text(fields, "type").filter("oci"::equalsIgnoreCase).isPresent()) {
            throw fields.invalid("type", "is oci, but Regolith pulls only from bundle servers and files");
        }
        Optional<Fields> credentials =
                fields.section("credentials").map(all -> all.allowOnly("bearer", "oauth2", "client_tls"));
        credentials.filter(all -> all.has("bearer") && all.has("oauth2")).ifPresent(both -> {
            throw both.invalid("oauth2", "cannot stand beside bearer; keep one");
        });
        return new Service(
                fields.checked("url", reader.requiredText(fields, "url"), Format.BASE_URL::parse),
                new BundleServer(
                        reader.origin(),
                        reader.secrets(fields, "headers"),
                        credentials.flatMap(all -> all.section("bearer")).map(this::bearer),
                        credentials.flatMap(all -> all.section("oauth2")).map(this::oauth2),
                        tls(fields, credentials.flatMap(all -> all.section("client_tls")))));
    }

    private BundleServer.Bearer bearer(Fields fields) {
        reader.knowOnly(fields, "token", "token_path", "scheme");
        if (fields.has("token") == fields.has("token_path")) {
            throw fields.invalid("needs either token or token_path");
        }
        return new BundleServer.Bearer(
                reader.text(fields, "scheme").orElse(BundleServer.Bearer.DEFAULT_SCHEME),
                reader.file(fields, "token_path").orElseGet(() -> Secret.of(reader.requiredText(fields, "token"))));
    }

    private ClientGrant oauth2(Fields fields) {
        reader.knowOnly(
                fields,
                "grant_type",
                "token_url",
                "client_id",
                "client_secret",
                "scopes",
                "additional_parameters",
                "additional_headers");
        if (!reader.text(fields, "grant_type").map("client_credentials"::equals).orElse(true)) {
            throw fields.invalid("grant_type", "must be client_credentials, the only grant that Regolith has");
        }
        return new ClientGrant(
                        fields.checked("token_url", reader.requiredText(fields, "token_url"), Format.URL::parse),
                        reader.origin(),
                        reader.requiredText(fields, "client_id"),
                        Secret.of(reader.requiredText(fields, "client_secret")),
                        reader.texts(fields, "additional_parameters"),
                        reader.secrets(fields, "additional_headers"))
                .withScopes(fields.list("scopes", Format.TEXT));
    }

    /** Older files name the authorities beside the client's certificate. */
    private ServerTls tls(Fields service, Optional<Fields> client) {
        service.section("tls").ifPresent(fields -> reader.knowOnly(fields, "ca_cert", "system_ca_required"));
        Optional<Fields> trust = service.section("tls").or(() -> client);
        return new ServerTls(
                        !service.flag("allow_insecure_tls"),
                        trust.flatMap(fields -> reader.file(fields, "ca_cert")),
                        trust.filter(fields -> fields.flag("system_ca_required"))
                                .isPresent(),
                        client.map(this::certificate))
                .checkedAt(service);
    }

    private ServerTls.ClientCertificate certificate(Fields fields) {
        reader.knowOnly(fields, "cert", "private_key", "ca_cert", "system_ca_required");
        if (fields.has("private_key_passphrase")) {
            throw fields.invalid("private_key_passphrase", "is not supported; give the key without a passphrase");
        }
        return new ServerTls.ClientCertificate(
                reader.file(fields, "cert").orElseThrow(() -> fields.invalid("needs cert")),
                reader.file(fields, "private_key").orElseThrow(() -> fields.invalid("needs private_key")));
    }
}
