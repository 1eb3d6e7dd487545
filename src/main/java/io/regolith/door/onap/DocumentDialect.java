package io.regolith.door.onap;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.regolith.http.Dialect;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.Locale;

/** The errors of the Policy API and of PAP, in the format that the caller accepts. */
abstract sealed class DocumentDialect implements Dialect {
    abstract RegoObject body(int status, String detail);

    @Override
    public Reply render(Problem problem, String reference, HttpServerRequest request) {
        return Documents.reply(request, problem.status(), body(problem.status(), PdpDialect.detailOf(problem)));
    }

    /** Names the status as Java does, such as {@code NOT_ACCEPTABLE}. */
    @Singleton
    static final class PolicyApi extends DocumentDialect {
        @Override
        public String prefix() {
            return OnapDoor.API;
        }

        @Override
        RegoObject body(int status, String detail) {
            String name = HttpResponseStatus.valueOf(status)
                    .reasonPhrase()
                    .toUpperCase(Locale.ROOT)
                    .replace(' ', '_');
            return RegoObject.builder().put("code", name).put("error", detail).build();
        }
    }

    /** Gives only the detail. */
    @Singleton
    static final class Pap extends DocumentDialect {
        @Override
        public String prefix() {
            return OnapDoor.PAP;
        }

        @Override
        RegoObject body(int status, String detail) {
            return RegoObject.of("errorDetails", RegoString.of(detail));
        }
    }
}
