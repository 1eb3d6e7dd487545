package io.regolith.api;

import io.regolith.catalog.Replica;
import io.regolith.catalog.Replicas;
import io.regolith.door.fleet.Agent;
import io.regolith.door.fleet.Agents;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The processes that share the database. */
@Path("/api/v1/replicas")
@Tag(name = "Health")
public final class ReplicasResource {
    private final Replicas replicas;
    private final Agents agents;

    ReplicasResource(Replicas replicas, Agents agents) {
        this.agents = agents;
        this.replicas = replicas;
    }

    @GET
    @Operation(summary = "List the replicas and the OPA agents, and whether each serves the newest state")
    public ReplicasView list() {
        Replicas.Roll roll = replicas.roll();
        return new ReplicasView(roll.state(), replicas.id(), roll.replicas(), agents.list());
    }

    record ReplicasView(long state, UUID answeredBy, List<Replica> replicas, List<Agent> agents) {}
}
