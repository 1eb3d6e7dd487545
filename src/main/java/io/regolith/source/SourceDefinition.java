package io.regolith.source;

import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.Settings;
import io.regolith.source.Address.Git.Protocol;
import io.regolith.source.SourceSpec.DefinedBy;
import io.regolith.source.SourceSpec.OnDelete;
import io.regolith.source.pull.BundleDefinition;
import io.regolith.source.pull.OpaConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the fields of a source, which are the same in the config file and in the API. */
final class SourceDefinition {
    private static final List<String> ADDRESSES = List.of("url", "path", "bundle", "opaConfig");
    private static final List<String> FOR_ALL = List.of("repository", "policy", "onDelete");
    private static final List<String> FOR_GIT =
            List.of("branch", "tag", "folder", "username", "token", "ssh", "webhook");

    private SourceDefinition() {}

    /** A source from the API, which can refer to no variable. Throws as {@link #ofConfig} does. */
    static SourceSpec ofApi(Fields fields) {
        return read(fields, DefinedBy.API, _ -> {
            throw fields.invalid("opaConfig", "can only stand in the config file");
        });
    }

    /** Throws a {@link io.regolith.settings.SettingException} that names the bad field. */
    static SourceSpec ofConfig(Fields fields, Settings variables) {
        return read(fields, DefinedBy.CONFIG, path -> OpaConfig.read(path, variables));
    }

    private static SourceSpec read(Fields fields, DefinedBy definedBy, Function<Path, OpaConfig> opaConfigs) {
        fields.allowOnly(Stream.of(ADDRESSES, FOR_ALL, FOR_GIT, BundleDefinition.FIELDS)
                .flatMap(List::stream)
                .distinct()
                .toArray(String[]::new));
        List<String> given = ADDRESSES.stream().filter(fields::has).toList();
        if (given.size() != 1) {
            throw fields.invalid("needs either url, for Git, or path, for a folder, or bundle");
        }
        String key = given.getFirst();
        Address address =
                switch (kindOf(fields, key)) {
                    case "url" -> git(only(fields, FOR_GIT));
                    case "path" ->
                        new Address.Folder(
                                only(fields, List.of("folder")).path(key).orElseThrow());
                    case "bundle" ->
                        new Address.Bundle(BundleDefinition.read(
                                only(fields, BundleDefinition.FIELDS),
                                key,
                                definedBy == DefinedBy.API ? UrlOrigin.USER : UrlOrigin.OPERATOR));
                    default ->
                        new Address.OpaBundles(opaConfigs.apply(
                                only(fields, List.of()).path(key).orElseThrow()));
                };
        String repository = fields.get("repository", SourceSpec::parseRepository)
                .orElseGet(() -> fields.checked(key, address, SourceSpec::repositoryOf));
        return new SourceSpec(
                repository,
                address,
                fields.get("folder", SourceSpec::parseScope).orElse(""),
                fields.get("policy", text -> SourceSpec.parsePolicy(repository, text)),
                fields.get("onDelete", Format.oneOf(OnDelete.class)).orElse(OnDelete.KEEP),
                fields.section("webhook").map(Webhook::read),
                definedBy);
    }

    /** The name of an archive means a bundle under any key. */
    private static String kindOf(Fields fields, String key) {
        return fields.get(key, BundleDefinition::namesArchive).orElseThrow() ? "bundle" : key;
    }

    /** Refuses the fields of other kinds of source. */
    private static Fields only(Fields fields, List<String> own) {
        Stream.concat(FOR_GIT.stream(), BundleDefinition.FIELDS.stream())
                .filter(name -> fields.has(name) && !own.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw fields.invalid(
                            name,
                            switch (name) {
                                case "folder" -> "applies only to Git and to a folder";
                                case String _
                                when FOR_GIT.contains(name) ->
                                    "applies only to Git, which is named by url instead of path";
                                default -> "applies only to a bundle";
                            });
                });
        return fields;
    }

    private static Address git(Fields fields) {
        if (fields.has("branch") && fields.has("tag")) {
            throw fields.invalid("tag", "cannot stand beside branch; keep one");
        }
        Address.Git git = fields.get("url", Address.Git::parse).orElseThrow();
        Optional<Credentials> token = token(fields, git);
        Optional<Credentials> ssh = ssh(fields, git);
        return fields.get("branch", git::onBranch)
                .or(() -> fields.get("tag", git::atTag))
                .orElse(git)
                .with(token.or(() -> ssh).orElse(git.credentials()));
    }

    private static Optional<Credentials> token(Fields fields, Address.Git git) {
        if (fields.has("username") && !fields.has("token")) {
            throw fields.invalid("username", "needs a token beside it");
        }
        if (fields.has("token") && git.protocol() != Protocol.HTTP) {
            throw fields.invalid("token", "applies only to an https or http URL");
        }
        String user = fields.get("username", Format.TEXT)
                .orElse(
                        git.credentials() instanceof Credentials.Token inUrl
                                ? inUrl.user()
                                : Credentials.Token.DEFAULT_USER);
        return fields.secret("token").map(token -> new Credentials.Token(user, token));
    }

    private static Optional<Credentials> ssh(Fields fields, Address.Git git) {
        if (fields.has("ssh") && git.protocol() != Protocol.SSH) {
            throw fields.invalid("ssh", "applies only to an SSH URL");
        }
        return fields.section("ssh").map(ssh -> {
            ssh.allowOnly("key", "passphrase", "knownHosts");
            Secret key = ssh.secret("key").orElseThrow(() -> ssh.invalid("needs key"));
            Optional<Secret> passphrase = ssh.secret("passphrase");
            Secret knownHosts = ssh.textOrReference("knownHosts")
                    .orElseThrow(() -> ssh.invalid("needs knownHosts, since an unknown server is never trusted"));
            // Both are parsed again for each connection, but a mistake is best found now, with its place.
            var _ = ssh.checked("key", key.reveal(), text -> SshKeys.parse(text, passphrase));
            var _ = ssh.checked("knownHosts", knownHosts.reveal(), text -> KnownHosts.parse(text, git));
            return new Credentials.Ssh(key, passphrase, knownHosts);
        });
    }
}
