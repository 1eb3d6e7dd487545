package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real single-node Kafka inside this JVM, on free loopback ports. One listener is open, and one asks for SCRAM. */
public final class KafkaBroker implements AutoCloseable {
    private static final String SCRAM_LOGIN = "org.apache.kafka.common.security.scram.ScramLoginModule required";

    private final Path folder = Scratch.folder();
    private final String open = "127.0.0.1:" + Scratch.freePort();
    private final String secured = "127.0.0.1:" + Scratch.freePort();
    private KafkaRaftServer server;

    public String openAddress() {
        return open;
    }

    public String securedAddress() {
        return secured;
    }

    /** Writes the properties with which a client logs in at the secured address. */
    public Path clientProperties() {
        return unchecked(() -> Files.writeString(folder.resolve("client.properties"), """
                security.protocol=SASL_PLAINTEXT
                sasl.mechanism=SCRAM-SHA-512
                sasl.jaas.config=%s username="pdp" password="kafka-password";
                """.formatted(SCRAM_LOGIN)));
    }

    public void start() {
        String logs = folder.resolve("logs").toString();
        format(logs);
        String controller = "127.0.0.1:" + Scratch.freePort();
        var config = new Properties();
        config.putAll(Map.of(
                "process.roles", "broker,controller",
                "node.id", "1",
                "log.dirs", logs,
                "log.cleaner.dedupe.buffer.size", "2097152",
                "num.partitions", "2"));
        config.putAll(Map.of(
                "listeners", "PLAINTEXT://%s,SASL_PLAINTEXT://%s,CONTROLLER://%s".formatted(open, secured, controller),
                "listener.security.protocol.map",
                        "PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "controller.listener.names", "CONTROLLER",
                "controller.quorum.voters", "1@" + controller,
                "controlled.shutdown.enable", "false",
                "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                "listener.name.sasl_plaintext.scram-sha-512.sasl.jaas.config", SCRAM_LOGIN + ";"));
        server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        server.startup();
    }

    @Override
    public void close() {
        if (server != null) {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static void format(String logs) {
        Formatter formatter = new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setScramArguments(List.of("SCRAM-SHA-512=[name=pdp,password=kafka-password]"))
                .setMetadataLogDirectory(logs)
                .addDirectory(logs);
        unchecked(() -> {
            formatter.run();
            return logs;
        });
    }
}
