package io.regolith.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.regolith.builtin.Registry;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import io.regolith.testing.Question;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyCompilerTest {
    @Test
    void eachFileHasItsOwnVersion() {
        var modules = Map.of(
                "old.rego", "package t\ndata = 1\nold[x] { x := any([true]) }",
                "new.rego", "package u\nnew contains x if some x in data.t.old",
                "imported.rego", "package v\nimport future.keywords.in\nmixed { true in data.u.new }");

        assertThat(Answers.of(Engine.STANDARD.evaluate(new Question(modules, "", null, "{}", false))))
                .isEqualTo("{\"t\":{\"data\":1,\"old\":[true]},\"u\":{\"new\":[true]},\"v\":{\"mixed\":true}}");
    }

    /** As v0, each of these would compile to an {@code allow} that is always defined. */
    @ParameterizedTest
    @ValueSource(strings = {"allow := true if { input.admin }", "allow := input.role in {\"admin\"}"})
    void aV1FileWithAForgottenIfIsNotReadAsV0(String rule) {
        assertThat(errors(Map.of("a.rego", "package t\n" + rule + "\nother { true }")))
                .singleElement()
                .asString()
                .startsWith("a.rego:3:1: rego_parse_error: `if` keyword is required");
    }

    @Test
    void keywordsInStringsCommentsAndReferencesDoNotMakeAFileV1() {
        var source = new RegoSource(
                "package t\n# x if y\ncontains(a, b) { a[_] == b }\np { x := `a in b`; input.if == \"x if y\" }");

        assertThat(source.needsV1()).isFalse();
    }

    @Test
    void allErrorsAreReportedInOrderWithTheirPlaces() {
        assertThat(errors(Map.of("../b b.rego", "package b\n\np if missing(1)", "a", "package a\np { absent.too(2) }")))
                .extracting(Diagnostic::toString)
                .containsExactly(
                        "../b b.rego:3:6: rego_type_error: undefined function missing",
                        "a:2:5: rego_type_error: undefined function absent.too");
    }

    @Test
    void syntaxErrorsOfAllFilesAreReported() {
        assertThat(errors(Map.of(
                        "a.rego", "package a\np if (", "b.rego", "package b\n\np { ]", "c.rego", "package c\np if ]")))
                .extracting(error ->
                        error.location().file() + ":" + error.location().row())
                .containsOnly("a.rego:2", "b.rego:3", "c.rego:2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"deny if not {input.key: 1} == {}", "deny[1] contains x if some x in input"})
    void whatOpaWouldCompileWronglyIsRefused(String rule) {
        assertThat(errors(Map.of("a.rego", "package t\n\n" + rule)))
                .singleElement()
                .asString()
                .startsWith("a.rego:3: rego_compile_error: OPA's compiler");
    }

    @Test
    void objectsOfOneSizeMayBeComparedInANegation() {
        var question = Question.of("package t\np if not {input: 1} == {\"b\": 1}", "t/p")
                .withInput("\"a\"");

        assertThat(Answers.of(Engine.STANDARD.evaluate(question))).isEqualTo("true");
    }

    @Test
    void anEmptyFileIsAnErrorWithItsName() {
        assertThat(errors(Map.of("a.rego", ""))).singleElement().asString().contains("a.rego", "empty module");
    }

    @Test
    void thePackageLineIsFound() {
        assertThat(new RegoSource("\uFEFF# package no\r\n\r\npackage a[\"b-c\"].d # e\r\nf := 1").declaredPackage())
                .contains(new RegoSource.Declaration(List.of("a", "b-c", "d"), 3));
    }

    @Test
    void definitionsAreFoundWithTheirRows() {
        var source = new RegoSource("""
                # A comment
                package a
                import data.b

                default p := false
                p if {
                    q
                }
                else := `two
                lines`
                r.s["t"][key] :=
                    key if some key in input
                """);

        assertThat(source.definitions())
                .extracting(found -> found.path() + ":" + found.row())
                .containsExactly("[a, p]:5", "[a, p]:6", "[a, r, s, t]:11");
    }

    @Test
    void aHungOpaIsEnded(@TempDir Path folder) throws IOException {
        Path pid = folder.resolve("pid");
        var hung = new Opa(script(folder, "echo $$ > '" + pid + "'; exec sleep 600"), Duration.ofSeconds(1));

        assertThatThrownBy(() -> new PolicyCompiler(hung, Registry.EMPTY).compile(Map.of()))
                .isInstanceOf(OpaException.class)
                .hasMessageContaining("time limit of 1000 ms");
        ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()))
                .ifPresent(process -> assertThat(process.onExit()).succeedsWithin(Duration.ofSeconds(10)));
    }

    @Test
    void anotherVersionOfOpaIsRefused(@TempDir Path folder) throws IOException {
        var older = new Opa(script(folder, "echo Version: 0.58.0"), Duration.ofMinutes(1));
        var compiler = new PolicyCompiler(older, Registry.EMPTY);

        assertThatThrownBy(() -> compiler.compile(Map.of()))
                .isInstanceOf(OpaException.class)
                .hasMessageContainingAll("0.58.0", Opa.VERSION, "OPA_BIN");
    }

    private static Path script(Path folder, String commands) throws IOException {
        Path file = Files.writeString(folder.resolve("opa"), "#!/bin/sh\n" + commands + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
        return file;
    }

    private static List<Diagnostic> errors(Map<String, String> modules) {
        return catchThrowableOfType(CompileException.class, () -> Engine.STANDARD.link(modules))
                .diagnostics();
    }
}
