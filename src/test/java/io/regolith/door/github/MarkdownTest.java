package io.regolith.door.github;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.door.github.Verdict.Violation;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class MarkdownTest {
    @Test
    void aBranchNameStaysText() {
        assertThat(Markdown.text("[a](b)<img>\n# `c`")).isEqualTo("\\[a\\](b)\\<img\\> \\# \\`c\\`");
    }

    @Test
    void aCutKeepsTheCodesAndTheAuditId() {
        var id = UUID.randomUUID();
        var verdict = new Verdict(List.of(new Violation("a.long", "🚀".repeat(900)), new Violation("b.last", "x")), id);

        String report = Markdown.report("Rejected", verdict, 1024);

        assertThat(report).contains("`a.long`, `b.last`", id.toString()).endsWith("🚀...");
        assertThat(report.getBytes(StandardCharsets.UTF_8).length).isBetween(1020, 1024);
    }
}
