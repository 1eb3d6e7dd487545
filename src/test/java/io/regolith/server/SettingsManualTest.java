package io.regolith.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class SettingsManualTest {
    /** A default in backticks is a literal value; any other is prose. */
    @ParameterizedTest
    @FieldSource("io.regolith.server.ServerSettings#ALL")
    void hasEachSettingWithItsTrueDefault(Setting<?> setting) throws IOException {
        Matcher row = Pattern.compile("(?m)^\\| `" + setting.name() + "` +\\| (?:`([^`]+)` +\\|)?")
                .matcher(Files.readString(Path.of("docs/settings.md")));

        assertThat(row.find()).as("a row in docs/settings.md").isTrue();
        if (row.group(1) != null) {
            Object documented = new Settings(Map.of(setting.name(), row.group(1))).get(setting);
            assertThat(documented).usingRecursiveComparison().isEqualTo(new Settings(Map.of()).get(setting));
        }
    }
}
