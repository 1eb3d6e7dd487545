package io.regolith.jobs;

import java.util.UUID;

/**
 * The right to run a job, for as long as its lease is renewed.
 *
 * @param token tells this run from that of a replica which took the job over
 * @param lane unique across kinds
 */
record Claim(long id, UUID token, int edition, String kind, String lane, Job job) {}
