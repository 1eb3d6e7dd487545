package io.regolith.door.onap;

import static org.awaitility.Awaitility.await;

import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Plays a PAP, and whoever listens to policy notifications. */
final class Pap implements AutoCloseable {
    private static final String TOPIC = "policy-pdp-pap";

    private final KafkaProducer<String, String> producer;
    private final KafkaConsumer<String, String> consumer;
    private final List<JsonPath> heard = new ArrayList<>();

    Pap(String broker) {
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker, "compression.type", "zstd"),
                new StringSerializer(),
                new StringSerializer());
        consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker, "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new StringDeserializer());
        consumer.assign(Stream.of(TOPIC, "policy-notification")
                .flatMap(topic -> producer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
    }

    /** To one partition, so that messages keep their order. */
    void write(String text) {
        var _ = producer.send(new ProducerRecord<>(TOPIC, 1, null, text));
        producer.flush();
    }

    /** Returns the request's id. */
    String send(RegoObject.Builder message) {
        String id = UUID.randomUUID().toString();
        write(JsonWriter.PLAIN.toText(message.put("requestId", id)
                .put("timestampMs", System.currentTimeMillis())
                .build()));
        return id;
    }

    JsonPath ask(RegoObject.Builder message) {
        String id = send(message);
        return hear(answer -> id.equals(answer.get("response.responseTo")));
    }

    /** The first message that fits, of those that no earlier call has returned. */
    JsonPath hear(Predicate<JsonPath> wanted) {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofMinutes(1))
                .until(() -> {
                    consumer.poll(Duration.ofMillis(100)).forEach(message -> {
                        if (message.value().startsWith("{")) {
                            heard.add(JsonPath.from(message.value()));
                        }
                    });
                    return heard.stream().anyMatch(wanted);
                });
        JsonPath found = heard.stream().filter(wanted).findFirst().orElseThrow();
        heard.remove(found);
        return found;
    }

    @Override
    public void close() {
        producer.close();
        consumer.close();
    }
}
