package io.regolith.door.onap.kafka;

import io.quarkus.runtime.ShutdownEvent;
import io.regolith.catalog.AdvisoryLocks;
import io.regolith.catalog.LogText;
import io.regolith.settings.Settings;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.jboss.logging.Logger;

/**
 * Keeps one replica talking to the PAP. Replicas share what is deployed, so as several PDPs they would report each
 * other's changes as their own. They take turns under an advisory lock instead, and speak under one name.
 */
@Singleton
public final class PapLink {
    private static final Logger LOG = Logger.getLogger(PapLink.class);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(2);

    private final AdvisoryLocks locks;
    private final Conversation conversation;
    private final Settings settings;
    private volatile boolean stopping;
    private boolean failing;

    PapLink(AdvisoryLocks locks, Conversation conversation, Settings settings) {
        this.locks = locks;
        this.conversation = conversation;
        this.settings = settings;
    }

    /** Does nothing unless a broker is configured, and does not wait for it. */
    public void start() {
        Broker.of(settings)
                .ifPresent(
                        broker -> Thread.ofPlatform().name("onap-pap").daemon().start(() -> keepLinked(broker)));
    }

    /** The PAP is not told, since another replica or the next start goes on as the same PDP. */
    void stop(@Observes ShutdownEvent event) {
        stopping = true;
    }

    private void keepLinked(Broker broker) {
        try {
            while (!stopping) {
                takeTurn(broker);
                Thread.sleep(RETRY_PAUSE);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** A failure gives the lock up, so a replica that cannot reach Kafka makes way for one that can. */
    private void takeTurn(Broker broker) {
        try {
            locks.holding("onap pap", () -> {
                speak(broker);
                return true;
            });
        } catch (RuntimeException | VirtualMachineError failure) {
            if (!failing && !stopping) {
                LOG.warnf("ONAP: cannot speak to the PAP, and will keep trying: %s", LogText.of(failure.getMessage()));
            }
            failing = true;
        }
    }

    private void speak(Broker broker) {
        String topic = settings.get(KafkaSettings.PAP_TOPIC);
        try (var reader = new TopicReader(broker, topic);
                var writer = new TopicWriter(broker, topic)) {
            conversation.begin();
            reader.skipToEnd();
            long lastBeat = beat(writer);
            LOG.infof("ONAP: this replica speaks to the PAP on the topic %s", topic);
            failing = false;
            while (!stopping) {
                for (byte[] message : reader.read()) {
                    if (conversation.answer(message).orElse(null) instanceof RegoObject answer) {
                        writer.write(JsonWriter.PLAIN.toText(answer));
                    }
                }
                if (System.nanoTime() - lastBeat
                        >= conversation.pauseBetweenHeartbeats().toNanos()) {
                    lastBeat = beat(writer);
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }

    /** Returns the time of the heartbeat. Making one needs a transaction, which fails if the lock has been lost. */
    private long beat(TopicWriter writer) throws IOException {
        writer.write(JsonWriter.PLAIN.toText(conversation.heartbeat()));
        return System.nanoTime();
    }
}
