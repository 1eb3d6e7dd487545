package io.regolith.door.onap.kafka;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.StringSerializer;

/** Writes messages without a key to one topic. */
final class TopicWriter implements AutoCloseable {
    private static final Map<String, String> PROPERTIES =
            Map.of("linger.ms", "0", "max.block.ms", "20000", "delivery.timeout.ms", "30000");

    private final Producer<String, String> producer;
    private final String topic;

    TopicWriter(Broker broker, String topic) throws IOException {
        this.topic = topic;
        try {
            this.producer =
                    new KafkaProducer<>(broker.properties(PROPERTIES), new StringSerializer(), new StringSerializer());
        } catch (KafkaException refused) {
            throw Broker.failure(refused);
        }
    }

    /** Returns once the broker has the message. */
    void write(String message) throws IOException {
        try {
            producer.send(new ProducerRecord<>(topic, message)).get();
        } catch (KafkaException | ExecutionException failure) {
            throw Broker.failure(failure);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while writing to " + topic);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
