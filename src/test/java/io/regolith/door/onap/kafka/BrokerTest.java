package io.regolith.door.onap.kafka;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.settings.Secret;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What is said of a client that cannot be set up, and so never connects. */
class BrokerTest {
    @Test
    void aMalformedLoginIsNotQuoted() {
        var broker = new Broker(List.of("127.0.0.1:0"), Optional.of(Secret.of("""
                security.protocol=SASL_PLAINTEXT
                sasl.jaas.config=Login required password=correct horse;
                """)));

        assertThatThrownBy(() -> new TopicWriter(broker, "any").close())
                .hasMessageContaining("sasl.jaas.config is malformed")
                .hasMessageNotContaining("horse")
                .hasNoCause();
    }
}
