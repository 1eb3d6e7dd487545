package io.regolith.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.settings.Spelling;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
    @ParameterizedTest
    @CsvSource({
        "REGOLITH_PROT, REGOLITH_PORT",
        "REGOLITH_HSOT, REGOLITH_HOST",
        "REGOLITH_DB_URL, REGOLITH_DATABASE_URL",
        "REGOLITH_DECISION_MODE, REGOLITH_DECISIONS_MODE",
        "REGOLITH_EGRES_ALLOW, REGOLITH_EGRESS_ALLOW",
        "REGOLITH_LOGLEVEL, REGOLITH_LOG_LEVEL",
        "REGOLITH_JAVA_OPTIONS, REGOLITH_JAVA_OPTS",
        "REGOLITH_OPA_BIN, OPA_BIN",
        "regolith_port, REGOLITH_PORT"
    })
    void suggestsTheSettingThatWasMeant(String given, String meant) {
        assertThatThrownBy(() -> validate(given + "=s3cret"))
                .isInstanceOf(SettingException.class)
                .hasMessageStartingWith(given + " is not a setting; did you mean " + meant + "?")
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void namesAllFaultsAndGuessesNoFarFetchedOne() {
        assertThatThrownBy(() -> validate("REGOLITH_ZZYZX=1 REGOLITH_PROT=1"))
                .hasMessageContainingAll("REGOLITH_PROT is not", "REGOLITH_ZZYZX is not a setting; docs/settings.md");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "REGOLITH_BLANK=",
                "regolith_folder=/opt",
                "REGOLITH_VERSION=1 REGOLITH_IGNORED_VARIABLES=REGOLITH_VERSION",
                "REGOLITH_REGION=eu REGOLITH_RUNTIME_ENV=REGOLITH_REGION",
                "REGOLITH_KEY=pem REGOLITH_HTTP_SEND_ENV=REGOLITH_KEY",
                "REGOLITH_DB_SERVICE_HOST=10.0.0.2 REGOLITH_DB_PORT=tcp://10.0.0.2:5432 REGOLITH_DB_PORT_5432_TCP_PROTO=tcp"
            })
    void passesVariablesWithAnotherUse(String variables) {
        assertThatNoException().isThrownBy(() -> validate(variables));
    }

    @Test
    void passesWhatTheConfigFileRefersTo(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("config.yaml"), "sources:\n- token: {env: REGOLITH_FORGE}\n");
        var variables = Map.of("REGOLITH_CONFIG", config.toString(), "REGOLITH_FORGE", "s3cret");
        assertThatNoException().isThrownBy(() -> ServerSettings.validate(new Settings(variables)));
    }

    @Test
    void thePortThatKubernetesSetsIsNotTheSetting() {
        Settings inPod =
                validate("REGOLITH_SERVICE_HOST=10.0.0.1 REGOLITH_SERVICE_PORT=80 REGOLITH_SERVICE_PORT_HTTP=80"
                        + " REGOLITH_PORT=tcp://10.0.0.1:80 REGOLITH_PORT_80_TCP=tcp://10.0.0.1:80"
                        + " REGOLITH_PORT_80_TCP_ADDR=10.0.0.1 REGOLITH_PORT_80_TCP_PORT=80");

        assertThat(inPod.get(ServerSettings.PORT)).isEqualTo(8081);
        assertThat(validate("REGOLITH_SERVICE_HOST=10.0.0.1 REGOLITH_PORT=9000").get(ServerSettings.PORT))
                .isEqualTo(9000);
        assertThatThrownBy(() -> validate("REGOLITH_PORT=tcp://0.0.0.0:9000")).hasMessageContaining("whole number");
    }

    /** One that is missing from {@code ServerSettings} would stop the service of whoever sets it. */
    @Test
    void knowsEveryVariableThatTheCodeTheScriptsAndTheDeploymentsName() throws IOException {
        Pattern variable = Pattern.compile("\\bREGOLITH_[A-Z0-9_]*[A-Z0-9]\\b");
        Set<String> named = new TreeSet<>();
        for (Path file : filesThatSetOrReadVariables()) {
            variable.matcher(Files.readString(file, ISO_8859_1)).results().forEach(name -> named.add(name.group()));
        }
        var settings = new Settings(named.stream().collect(toMap(name -> name, _ -> "set")));

        assertThat(named).contains("REGOLITH_OPA_MIRROR", "REGOLITH_PORT");
        assertThatNoException().isThrownBy(() -> Spelling.check(settings, ServerSettings.NAMES, Set.of()));
    }

    private static List<Path> filesThatSetOrReadVariables() throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> docker = Files.newDirectoryStream(Path.of(""), "{Dockerfile*,docker-compose.yml}")) {
            docker.forEach(files::add);
        }
        assertThat(files).contains(Path.of("Dockerfile"), Path.of("docker-compose.yml"));
        for (String folder : List.of("src/main/java", "scripts", "deploy")) {
            try (Stream<Path> tree = Files.walk(Path.of(folder))) {
                tree.filter(Files::isRegularFile).forEach(files::add);
            }
        }
        return files;
    }

    private static Settings validate(String assignments) {
        var settings = new Settings(Arrays.stream(assignments.split(" "))
                .map(assignment -> assignment.split("=", 2))
                .collect(toMap(parts -> parts[0], parts -> parts[1])));
        ServerSettings.validate(settings);
        return settings;
    }
}
