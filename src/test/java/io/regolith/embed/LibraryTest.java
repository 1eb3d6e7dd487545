package io.regolith.embed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the library's POM to the service's, and its manual to the example, which {@code .ci/run} runs. */
class LibraryTest {
    private static final String ARTIFACT = "<artifactId>([^<]+)</artifactId>\\s*<version>([^<]+)</version>";

    @Test
    void theLibraryDependsOnTheJarsThatTheseTestsRunWith() throws IOException {
        List<String> tested =
                Collections.list(getClass().getClassLoader().getResources("META-INF/MANIFEST.MF")).stream()
                        .map(URL::toString)
                        .map(url -> url.replaceAll(".*/([^/]+)\\.jar!.*", "$1"))
                        .toList();

        assertThat(find("library/pom.xml", ARTIFACT + "\\s*</dependency>")
                        .map(dependency -> dependency.group(1) + "-" + dependency.group(2)))
                .isNotEmpty()
                .isSubsetOf(tested);
    }

    @Test
    void theLibraryAndItsExampleHaveTheServicesVersion() throws IOException {
        assertThat(List.of(
                        version("library/pom.xml", "regolith-embed"),
                        version("examples/embedding/pom.xml", "regolith-embed")))
                .containsOnly(version("pom.xml", "regolith"));
    }

    @Test
    void theManualShowsOnlyCodeOfTheExample() throws IOException {
        var example = new StringBuilder(Files.readString(Path.of("examples/embedding/pom.xml")));
        try (Stream<Path> files = Files.walk(Path.of("examples/embedding/src"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                example.append(Files.readString(file));
            }
        }

        assertThat(find("docs/embedding.md", "(?s)```(?:java|rego|xml)\n(.*?)```")
                        .map(block -> block.group(1)))
                .isNotEmpty()
                .allSatisfy(code -> assertThat(example).containsIgnoringWhitespaces(code));
    }

    private static String version(String pom, String artifact) throws IOException {
        return find(pom, ARTIFACT)
                .filter(found -> found.group(1).equals(artifact))
                .findFirst()
                .orElseThrow()
                .group(2);
    }

    private static Stream<MatchResult> find(String file, String pattern) throws IOException {
        return Pattern.compile(pattern).matcher(Files.readString(Path.of(file))).results();
    }
}
