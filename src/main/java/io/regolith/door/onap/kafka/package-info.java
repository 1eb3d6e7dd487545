/** The PDP that a real PAP sees over Kafka, and the policy notifications. */
@NullMarked
package io.regolith.door.onap.kafka;

import org.jspecify.annotations.NullMarked;
