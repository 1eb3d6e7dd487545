package io.regolith.api;

import io.regolith.door.fleet.Agent;
import io.regolith.door.fleet.Agents;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The OPA processes that report their status here. */
@Path("/api/v1/agents")
@Tag(name = "Health")
public final class AgentsResource {
    private final Agents agents;

    AgentsResource(Agents agents) {
        this.agents = agents;
    }

    @GET
    @Operation(summary = "List the OPA agents, and whether each runs the newest bundles")
    public AgentsView list() {
        return new AgentsView(agents.list());
    }

    record AgentsView(List<Agent> agents) {}
}
