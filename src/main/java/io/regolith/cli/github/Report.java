package io.regolith.cli.github;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import io.regolith.catalog.LogText;
import io.regolith.door.github.Check;
import io.regolith.door.github.Markdown;
import io.regolith.door.github.Verdict;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Tells a verdict to a terminal and, inside a job of GitHub Actions, to its outputs, summary and annotations. */
record Report(Check check, PrintWriter out, Map<String, String> environment) {
    /** A step's summary may have 1 MiB. */
    private static final int MAX_VERDICT_BYTES = 256 << 10;

    private static final int MAX_INPUT_CHARS = 64 << 10;

    void print(Verdict verdict, boolean asJson) {
        if (asJson) {
            out.println(JsonWriter.PLAIN.toText(verdict.asJson()));
        } else {
            out.println(check + ": " + result(verdict));
            // A line that began with a user's text could be taken for a workflow command.
            boolean annotate = !verdict.allows() && !variable("GITHUB_OUTPUT").isEmpty();
            for (Verdict.Violation violation : verdict.violations()) {
                String line = violation.code() + ": " + LogText.of(violation.msg());
                out.println(annotate ? "::error::" + line.replace("%", "%25") : "  " + line);
            }
        }
        out.flush();
    }

    void tellActions(RegoObject facts, Verdict verdict) throws IOException {
        append(
                "GITHUB_OUTPUT",
                "allow=" + verdict.allows() + "\nviolations=" + JsonWriter.PLAIN.toText(verdict.violationsAsJson()));
        append("GITHUB_STEP_SUMMARY", summary(facts, verdict));
    }

    /** JSON on one line cannot end the block that it stands in. */
    private String summary(RegoObject facts, Verdict verdict) {
        String input = JsonWriter.PLAIN.toText(facts);
        return String.join(
                "\n\n",
                "### Policy `github." + check + "`",
                Markdown.report("Result: **" + result(verdict) + "**", verdict, MAX_VERDICT_BYTES),
                "Input:",
                input.length() > MAX_INPUT_CHARS ? "(too long to show)" : "```json\n" + input + "\n```");
    }

    private static String result(Verdict verdict) {
        return verdict.allows() ? "allowed" : "denied";
    }

    private void append(String variable, String text) throws IOException {
        if (!variable(variable).isEmpty()) {
            Files.write(Path.of(variable(variable)), (text + "\n").getBytes(StandardCharsets.UTF_8), CREATE, APPEND);
        }
    }

    private String variable(String name) {
        return environment.getOrDefault(name, "");
    }
}
