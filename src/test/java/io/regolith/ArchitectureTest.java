package io.regolith;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.regolith.cli.Main;
import java.net.URL;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the code to the layers that {@code docs/architecture.md} describes. */
class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "value",
            "builtin",
            "compile",
            "engine",
            "embed",
            "settings",
            "database",
            "opabundle",
            "outbound",
            "jobs",
            "catalog",
            "access",
            "extension",
            "validation",
            "refresh",
            "notify",
            "decision",
            "release",
            "source",
            "bundle",
            "http",
            "observe",
            "guard",
            "door",
            "api",
            "console",
            "server",
            "cli");

    private static final List<String> PLAIN_JAVA = LAYERS.subList(0, LAYERS.indexOf("database") + 1);

    private static final URL MAIN_CLASSES =
            Main.class.getProtectionDomain().getCodeSource().getLocation();
    static final JavaClasses CODE = new ClassFileImporter().importUrl(MAIN_CLASSES);

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(CODE);
    }

    @Test
    void noLayerUsesALaterOne() {
        for (int next = 1; next < LAYERS.size(); next++) {
            forbid(LAYERS.subList(0, next), packages(List.of(LAYERS.get(next))));
        }
    }

    @Test
    void noDoorUsesAnother() {
        slices().matching("io.regolith.door.(*)..")
                .should()
                .notDependOnEachOther()
                .check(CODE);
    }

    @Test
    void whatRunsBeforeQuarkusIsPlainJava() {
        forbid(PLAIN_JAVA, "io.quarkus..", "jakarta..", "io.vertx..", "org.hibernate..", "org.jboss..");
    }

    @Test
    void theEngineAndTheEdgesHoldNoSql() {
        forbid(
                List.of("value", "builtin", "compile", "engine", "http", "api", "console"),
                "java.sql..",
                "jakarta.persistence..",
                "io.quarkus.hibernate..");
    }

    /** The walk over all routes learns them from OpenAPI, to which a Vert.x route must be added by hand. */
    @Test
    void everyVertxRouteIsKnownToTheWalk() {
        noClasses()
                .that()
                .haveNameNotMatching(
                        ".*\\.(AccessFilter|AccessRoute|Bodies|DecisionRoute|Drain|EngineRoute|EvalRoute|EvaluationRoute|OnapHeaders|OpaRoutes|Pages|States)(_.*)?")
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("io.vertx.ext.web.Router")
                .check(CODE);
    }

    @Test
    void onlyTheEngineKnowsChicory() {
        forbid(LAYERS.stream().filter(layer -> !layer.equals("engine")).toList(), "com.dylibso..");
    }

    /** Any other class that named these libraries could load them at the start. */
    @Test
    void fewClassesKnowTheLibrariesForMetricsAndTraces() {
        noClasses()
                .that()
                .haveNameNotMatching("io.regolith.observe.(Exposition|Scrape|DecisionSpans|OtlpExporter)(\\$.+)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.micrometer..", "io.prometheus..", "io.opentelemetry..")
                .check(CODE);
    }

    /** These two are made only if a broker is configured. */
    @Test
    void fewClassesKnowKafka() {
        noClasses()
                .that()
                .haveNameNotMatching("io.regolith.door.onap.kafka.Topic(Reader|Writer)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka..")
                .check(CODE);
    }

    private static void forbid(List<String> layers, String... forbidden) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(layers))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden)
                .check(CODE);
    }

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "io.regolith." + layer + "..").toArray(String[]::new);
    }
}
