package io.regolith.door.onap.deploy;

import java.util.List;

/** A CDI event that is fired inside the transaction which records how a change went. */
public record Outcomes(List<PolicyStatus> statuses) {}
