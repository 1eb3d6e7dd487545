package io.regolith.cli;

import io.regolith.access.ApiToken;
import io.regolith.access.TokenRequest;
import io.regolith.catalog.LogText;
import io.regolith.cli.RemoteService.CallFailed;
import io.regolith.server.Server;
import io.regolith.settings.Settings;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** {@code regolith token}. */
@Command(
        name = "token",
        description = "Makes, lists and revokes API tokens, straight in the database or by asking a running service.")
final class TokenCommand {
    @Option(
            names = "--server",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "Ask the service at this URL, as the holder of $REGOLITH_TOKEN.")
    @Nullable
    String server;

    @Command(name = "create", description = "Makes a token and prints its secret, which cannot be shown again.")
    int create(
            @Parameters(paramLabel = "NAME", description = "The caller's name in the decision log and the audit trail.")
                    String name,
            @Option(
                            names = "--role",
                            required = true,
                            split = ",",
                            paramLabel = "ROLE[:REPOSITORY]",
                            description = "evaluate, read, inputs, write or admin. Can be given more than once.")
                    List<String> roles,
            @Option(names = "--expires-in", paramLabel = "DURATION", description = "Such as 720h. Default: never")
                    @Nullable
                    String lifetime) {
        RegoObject request = RegoObject.builder()
                .put("name", name)
                .put("roles", RegoArray.ofStrings(roles))
                .put("expiresIn", lifetime == null ? RegoNull.NULL : RegoString.of(lifetime))
                .build();
        var _ = TokenRequest.of(request); // A typing error should not wait for a database to start.
        return using(store -> {
            ApiToken.Issued issued = store.create(request);
            System.err.println("Made the token " + issued.token().id() + ". Its secret is shown only this once:");
            System.out.println(issued.secret());
        });
    }

    @Command(name = "list", description = "Prints each token's id, name, roles and state, with tabs between them.")
    int list() {
        return using(store -> store.all().forEach(TokenCommand::print));
    }

    @Command(name = "revoke", description = "Ends a token on every replica.")
    int revoke(@Parameters(paramLabel = "ID", description = "From the list.") String id) {
        return using(store -> print(store.revoke(id)));
    }

    private int using(Work work) {
        var settings = new Settings(System.getenv());
        if (server == null) {
            return Server.withTokens(settings, table -> run(work, new TokenStore.Direct(table)));
        }
        try (var service = new RemoteService(server, settings)) {
            return run(work, new TokenStore.Remote(service));
        }
    }

    private static int run(Work work, TokenStore store) {
        try {
            work.on(store);
            return ExitCode.OK;
        } catch (CallFailed failure) {
            System.err.println("regolith: " + LogText.of(failure.getMessage()));
            return ExitCode.SOFTWARE;
        }
    }

    private static void print(ApiToken token) {
        System.out.println(
                String.join("\t", token.id().toString(), token.name(), String.join(",", token.roles()), state(token)));
    }

    private static String state(ApiToken token) {
        if (token.revokedAt() != null) {
            return "revoked " + token.revokedAt();
        }
        if (token.expiresAt() == null) {
            return "active";
        }
        return (token.expiresAt().isAfter(Instant.now()) ? "active until " : "expired ") + token.expiresAt();
    }

    private interface Work {
        void on(TokenStore store) throws CallFailed;
    }
}
