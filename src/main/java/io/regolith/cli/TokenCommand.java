package io.regolith.cli;

import io.regolith.access.ApiToken;
import io.regolith.access.TokenRequest;
import io.regolith.api.TokensResource;
import io.regolith.catalog.LogText;
import io.regolith.cli.remote.CallFailed;
import io.regolith.cli.remote.RemoteService;
import io.regolith.cli.remote.Views;
import io.regolith.cli.terminal.Terminal;
import io.regolith.server.Server;
import io.regolith.settings.Settings;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** {@code regolith token}. */
@Command(
        name = "token",
        description = "Makes, lists and revokes API tokens, straight in the database or by asking a running service.",
        footer = {
            "  regolith token create operator --role admin",
            "  regolith token list --server https://regolith.example.com"
        })
final class TokenCommand {
    @Option(
            names = "--server",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "Ask the service at this URL, as the holder of $REGOLITH_TOKEN.")
    @Nullable
    String server;

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print the result as JSON.")
    boolean json;

    private final Terminal terminal;

    TokenCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Command(
            name = "create",
            description = "Makes a token and prints its secret, which cannot be shown again.",
            footer = {
                "  regolith token create operator --role admin",
                "  regolith token create ci --role read:rules,write:rules --expires-in 720h"
            })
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
            terminal.note("Made the token " + issued.token().id() + ". Its secret is shown only this once:");
            terminal.print(json ? Views.toJson(issued) : issued.secret());
        });
    }

    @Command(
            name = "list",
            description = "Prints each token's id, name, roles and state, with tabs between them.",
            footer = "  regolith token list")
    int list() {
        return using(store -> print(new TokensResource.TokensView(store.all()), TokensResource.TokensView::tokens));
    }

    @Command(
            name = "revoke",
            description = "Ends a token on every replica.",
            footer = "  regolith token revoke 0b0e5c1c-52f4-4a7e-8f0e-3d1c9a6b7e21")
    int revoke(@Parameters(paramLabel = "ID", description = "From the list.") String id) {
        return using(store -> print(store.revoke(id), List::of));
    }

    private int using(Work work) {
        var settings = new Settings(terminal.variables());
        if (server == null) {
            return Server.withTokens(settings, table -> run(work, new TokenStore.Direct(table)));
        }
        try (var service = new RemoteService(server, settings)) {
            return run(work, new TokenStore.Remote(service));
        }
    }

    private int run(Work work, TokenStore store) {
        try {
            work.on(store);
            return ExitCode.OK;
        } catch (CallFailed failure) {
            terminal.note("regolith: " + LogText.of(failure.getMessage()));
            return ExitCode.SOFTWARE;
        }
    }

    private <V> void print(V view, Function<V, List<ApiToken>> tokens) {
        if (json) {
            terminal.print(Views.toJson(view));
            return;
        }
        for (ApiToken token : tokens.apply(view)) {
            terminal.printBlock(
                    "",
                    String.join(
                            "\t", token.id().toString(), token.name(), String.join(",", token.roles()), state(token)));
        }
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
