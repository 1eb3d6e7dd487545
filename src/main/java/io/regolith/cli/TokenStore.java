package io.regolith.cli;

import io.regolith.access.ApiToken;
import io.regolith.access.TokenRequest;
import io.regolith.access.TokenTable;
import io.regolith.api.TokensResource;
import io.regolith.catalog.Actor;
import io.regolith.cli.remote.CallFailed;
import io.regolith.cli.remote.RemoteService;
import io.regolith.cli.remote.Route;
import io.regolith.cli.remote.Views;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.sql.SQLException;
import java.util.List;

/** Where {@code regolith token} keeps tokens: in a running service, or straight in its database. */
sealed interface TokenStore {
    /** Takes the body of {@code POST /api/v1/tokens}. */
    ApiToken.Issued create(RegoObject request) throws CallFailed;

    List<ApiToken> all() throws CallFailed;

    ApiToken revoke(String id) throws CallFailed;

    record Remote(RemoteService service) implements TokenStore {
        private static final Route TOKENS = Route.api("tokens");

        @Override
        public ApiToken.Issued create(RegoObject request) throws CallFailed {
            return Views.read(service.call("POST", TOKENS, JsonWriter.PLAIN.toBytes(request)), ApiToken.Issued.class);
        }

        @Override
        public List<ApiToken> all() throws CallFailed {
            return Views.read(service.call("GET", TOKENS), TokensResource.TokensView.class)
                    .tokens();
        }

        @Override
        public ApiToken revoke(String id) throws CallFailed {
            return Views.read(service.call("DELETE", TOKENS.below(id)), ApiToken.class);
        }
    }

    record Direct(TokenTable table) implements TokenStore {
        private static final Actor USER = new Actor("cli:" + System.getProperty("user.name"));

        @Override
        public ApiToken.Issued create(RegoObject request) throws CallFailed {
            try {
                return table.create(TokenRequest.of(request), USER);
            } catch (SQLException failure) {
                throw failed(failure);
            }
        }

        @Override
        public List<ApiToken> all() throws CallFailed {
            try {
                return table.all();
            } catch (SQLException failure) {
                throw failed(failure);
            }
        }

        @Override
        public ApiToken revoke(String id) throws CallFailed {
            try {
                return table.revoke(id, USER).orElseThrow(() -> new CallFailed("no token has this id"));
            } catch (SQLException failure) {
                throw failed(failure);
            }
        }

        private static CallFailed failed(SQLException failure) {
            return new CallFailed("the database failed: " + failure.getMessage());
        }
    }
}
