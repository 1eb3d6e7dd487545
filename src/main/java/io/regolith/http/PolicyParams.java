package io.regolith.http;

import io.regolith.catalog.PolicyId;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;

/** The segments of a resource's path that name a policy. Take it as a {@code @BeanParam}. */
public record PolicyParams(
        @RestPath String repository,
        @RestPath String group,
        @RestPath String name,
        @RestPath String version) {
    /** The part of a {@code @Path} that fills it. */
    public static final String TEMPLATE = "{repository}/{group}/{name}/{version}";

    /** Empty if no policy can have this name. */
    public Optional<PolicyId> id() {
        return PolicyId.ifValid(repository, group, name, version);
    }
}
