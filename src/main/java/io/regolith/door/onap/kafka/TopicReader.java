package io.regolith.door.onap.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads all partitions of one topic. It joins no consumer group, since it shares nothing and keeps no offsets. */
final class TopicReader implements AutoCloseable {
    private static final Map<String, String> PROPERTIES =
            Map.of("auto.offset.reset", "earliest", "default.api.timeout.ms", "20000");
    private static final Duration PAUSE = Duration.ofMillis(200);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String topic;

    TopicReader(Broker broker, String topic) throws IOException {
        this.topic = topic;
        try {
            this.consumer = new KafkaConsumer<>(
                    broker.properties(PROPERTIES), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        } catch (KafkaException refused) {
            throw Broker.failure(refused);
        }
    }

    /** Whatever is written after this has returned will be read, and nothing from before it was called. */
    void skipToEnd() throws IOException {
        try {
            assignAllPartitions();
            consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
        } catch (KafkaException failure) {
            throw Broker.failure(failure);
        }
    }

    /** Waits a moment for messages. A partition that is new is read from its start. */
    List<byte[]> read() throws IOException {
        try {
            assignAllPartitions();
            if (consumer.assignment().isEmpty()) {
                throw new IOException("the topic " + topic + " does not exist yet");
            }
            List<byte[]> messages = new ArrayList<>();
            for (ConsumerRecord<byte[], byte[]> message : consumer.poll(PAUSE)) {
                if (message.value() != null) {
                    messages.add(message.value());
                }
            }
            return messages;
        } catch (KafkaException failure) {
            throw Broker.failure(failure);
        }
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void assignAllPartitions() {
        Set<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .collect(Collectors.toSet());
        if (!partitions.equals(consumer.assignment())) {
            consumer.assign(partitions);
        }
    }
}
