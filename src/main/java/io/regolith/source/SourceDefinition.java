package io.regolith.source;

import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.source.Address.Git.Protocol;
import io.regolith.source.SourceSpec.DefinedBy;
import io.regolith.source.SourceSpec.OnDelete;
import java.util.List;
import java.util.Optional;

/** Reads the fields of a source, which are the same in the config file and in the API. */
final class SourceDefinition {
    private static final List<String> ONLY_FOR_GIT = List.of("branch", "tag", "username", "token", "ssh", "webhook");

    private SourceDefinition() {}

    /** Throws a {@link io.regolith.settings.SettingException} that names the bad field. */
    static SourceSpec read(Fields fields, DefinedBy definedBy) {
        fields.allowOnly(
                "url",
                "path",
                "repository",
                "branch",
                "tag",
                "folder",
                "username",
                "token",
                "ssh",
                "webhook",
                "onDelete");
        if (fields.has("url") == fields.has("path")) {
            throw fields.invalid("needs either url, for Git, or path, for a folder");
        }
        Address address = fields.has("url") ? git(fields) : folder(fields);
        return new SourceSpec(
                fields.get("repository", SourceSpec::parseRepository)
                        .orElseGet(() ->
                                fields.checked(fields.has("url") ? "url" : "path", address, SourceSpec::repositoryOf)),
                address,
                fields.get("folder", SourceSpec::parseScope).orElse(""),
                fields.get("onDelete", Format.oneOf(OnDelete.class)).orElse(OnDelete.KEEP),
                fields.section("webhook").map(Webhook::read),
                definedBy);
    }

    private static Address folder(Fields fields) {
        ONLY_FOR_GIT.stream().filter(fields::has).findFirst().ifPresent(name -> {
            throw fields.invalid(name, "applies only to Git, which is named by url instead of path");
        });
        return new Address.Folder(fields.path("path").orElseThrow());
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
