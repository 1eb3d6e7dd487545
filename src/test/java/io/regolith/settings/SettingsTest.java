package io.regolith.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final Setting<Duration> WAIT = Setting.of("WAIT", Format.DURATION, "5s");
    private static final Setting<ByteSize> SIZE = Setting.of("SIZE", Format.SIZE, "1KiB");
    private static final Setting<Integer> COUNT = Setting.of("COUNT", Format.integer(1, 9), "3");

    @ParameterizedTest
    @CsvSource({"'', PT5S", "' 90s ', PT1M30S", "1h30m, PT1H30M", "1.5s, PT1.5S", "250ms, PT0.25S"})
    void readsDurations(String text, Duration expected) {
        assertThat(read(WAIT, text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10", "0s", "-1s", "1d", "1s x", "s", "9999999999h"})
    void refusesOtherDurations(String text) {
        assertThatThrownBy(() -> read(WAIT, text))
                .isInstanceOf(SettingException.class)
                .hasMessageStartingWith("WAIT must be a duration");
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 1000, 1000 bytes",
        "16MiB, 16777216, 16 MiB",
        "16 mb, 16777216, 16 MiB",
        "2048Gi, 2199023255552, 2048 GiB"
    })
    void readsSizes(String text, long bytes, String shown) {
        assertThat(read(SIZE, text)).isEqualTo(new ByteSize(bytes)).hasToString(shown);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "1.5M", "1T", "9999999999999G"})
    void refusesOtherSizes(String text) {
        assertThatThrownBy(() -> read(SIZE, text)).hasMessageStartingWith("SIZE must be a size");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "10", "x", "99999999999999999999"})
    void refusesNumbersOutOfRange(String text) {
        assertThatThrownBy(() -> read(COUNT, text)).hasMessage("COUNT must be a whole number from 1 to 9");
    }

    private static <T> T read(Setting<T> setting, String text) {
        return new Settings(Map.of(setting.name(), text)).get(setting);
    }
}
