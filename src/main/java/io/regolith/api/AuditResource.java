package io.regolith.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.regolith.access.Role;
import io.regolith.access.Scope;
import io.regolith.catalog.AuditEvent;
import io.regolith.catalog.AuditTrail;
import io.regolith.http.Callers;
import io.regolith.settings.Format;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The audit trail. */
@Path("/api/v1/audit")
@Tag(name = "Audit")
public final class AuditResource {
    private static final int DEFAULT_PAGE = 100;
    private static final int MAX_PAGE = 1000;

    private final AuditTrail audit;

    AuditResource(AuditTrail audit) {
        this.audit = audit;
    }

    @GET
    @Operation(
            summary = "List who changed what, newest first",
            description = "Pass `next` of an answer as `cursor` for the page after it.")
    public EventsView list(
            @RestQuery @Nullable String subject,
            @RestQuery @Nullable String actor,
            @RestQuery @Nullable String action,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String cursor,
            @Context RoutingContext exchange) {
        int size = DecisionParams.optional("limit", limit, Format.integer(1, MAX_PAGE))
                .orElse(DEFAULT_PAGE);
        var search = new AuditTrail.Search(
                DecisionParams.given(subject).orElse(null),
                DecisionParams.given(actor).orElse(null),
                DecisionParams.optional("action", action, Format.oneOf(AuditEvent.Action.class))
                        .orElse(null),
                Callers.of(exchange).scope(Role.READ) instanceof Scope.Only only ? only.repositories() : null,
                DecisionParams.optional("cursor", cursor, AuditResource::cursor).orElse(Long.MAX_VALUE));
        // One more than the page holds tells whether another follows.
        List<AuditTrail.Entry> found = audit.find(search, size + 1);
        return new EventsView(
                found.stream().limit(size).map(EventView::of).toList(),
                found.size() > size ? String.valueOf(found.get(size - 1).id()) : null);
    }

    private static long cursor(String text) {
        if (!text.matches("\\d{1,18}")) {
            throw Format.mustBe("the value of next in an earlier answer");
        }
        return Long.parseLong(text);
    }

    record EventsView(List<EventView> events, @Nullable String next) {}

    record EventView(
            long id,
            Instant time,
            String actor,
            String action,
            String subject,
            @JsonRawValue @Schema(type = SchemaType.OBJECT) String details) {
        static EventView of(AuditTrail.Entry entry) {
            return new EventView(
                    entry.id(), entry.time(), entry.actor(), entry.action(), entry.subject(), entry.details());
        }
    }
}
