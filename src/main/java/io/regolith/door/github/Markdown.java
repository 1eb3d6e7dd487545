package io.regolith.door.github;

import static java.util.stream.Collectors.joining;

import io.regolith.catalog.LogText;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Writes verdicts for GitHub's pages. Branch names and other users' text stay text there. */
public final class Markdown {
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>&~|#$@]");
    private static final String CUT = "...";

    private Markdown() {}

    /** The heading, the codes and the audit id come first, so that a cut to the limit takes only messages. */
    public static String report(String heading, Verdict verdict, int maxLength) {
        var report = new StringBuilder(heading);
        if (!verdict.allows()) {
            report.append(verdict.violations().stream()
                    .map(violation -> "`" + violation.code() + "`")
                    .distinct()
                    .collect(joining(", ", ": ", "")));
        }
        if (verdict.auditId() != null) {
            report.append("\n\nAudit id: `").append(verdict.auditId()).append('`');
        }
        report.append('\n');
        verdict.violations().forEach(violation -> report.append("\n- ").append(text(violation.msg())));
        return cut(report.toString().strip(), maxLength);
    }

    public static String text(String plain) {
        return MARKUP.matcher(LogText.of(plain)).replaceAll("\\\\$0");
    }

    /** GitHub counts some limits in bytes. */
    private static String cut(String text, int maxBytes) {
        if (text.getBytes(StandardCharsets.UTF_8).length <= maxBytes) {
            return text;
        }
        CharBuffer rest = CharBuffer.wrap(text);
        var _ = StandardCharsets.UTF_8.newEncoder().encode(rest, ByteBuffer.allocate(maxBytes - CUT.length()), true);
        return text.substring(0, rest.position()) + CUT;
    }
}
