package io.regolith.door.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PollTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            modes=snapshot,delta                | 0
            modes=snapshot,delta;wait=10        | 10
            respond-async, Wait = 7             | 7
            await=7                             | 0
            wait=-1                             | 0
            wait=99999999999999999999999        | 300
            """)
    void theWaitIsReadAndBounded(String prefer, long seconds) {
        assertThat(Poll.of(List.of(), List.of(prefer)).patience()).hasSeconds(seconds);
    }
}
