package io.regolith.embed;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.regolith.value.JsonException;
import io.regolith.value.RegoValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ValuesTest {
    @Test
    void plainJavaBecomesTheValueThatItsJsonIs() throws JsonException {
        RegoValue value = Values.of(Map.of(
                "numbers", List.of(1, 2L, 0.1, 1e21, new BigDecimal("1.50"), BigInteger.TWO.pow(70)),
                "others", Arrays.asList(null, true, "\ud800", Values.of("shared"))));
        String json = """
                {"numbers":[1,2,0.1,1.0E21,1.50,1180591620717411303424],"others":[null,true,"\\ud800","shared"]}""";

        assertThat(value).isEqualTo(Values.fromJson(json)).isEqualTo(Values.fromJson(json.getBytes(UTF_16)));
    }

    @Test
    void aSetStaysASetUntilItIsJson() {
        RegoValue set = Values.of(Set.of("b", "a"));

        assertThat(set).hasToString("{\"a\", \"b\"}");
        assertThat(Values.toJson(set)).isEqualTo("[\"a\",\"b\"]");
    }

    @Test
    void whatHasNoValueIsRefused() {
        List<Object> loop = new ArrayList<>();
        loop.add(Map.of("again", loop));

        assertThatIllegalArgumentException().isThrownBy(() -> Values.of(loop)).withMessageContaining("holds itself");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Values.of(List.of(Instant.EPOCH)))
                .withMessageContaining("java.time.Instant");
        assertThatIllegalArgumentException().isThrownBy(() -> Values.of(Double.NaN));
    }
}
