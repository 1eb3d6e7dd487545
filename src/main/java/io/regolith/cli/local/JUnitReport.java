package io.regolith.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.compile.Diagnostic;
import io.regolith.release.TestReport;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Test results as the JUnit XML that CI systems show. A policy that does not compile is one test with an error. */
final class JUnitReport {
    /** XML 1.0 has no spelling at all for these. */
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\t\\n]]");

    private final XMLStreamWriter xml;

    private JUnitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static byte[] of(List<Suite> suites) {
        var text = new StringWriter();
        try {
            new JUnitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(suites);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        return text.toString().getBytes(UTF_8);
    }

    private void write(List<Suite> suites) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        start("testsuites");
        writeTotals(suites);
        for (Suite suite : suites) {
            start("testsuite", "name", suite.policy());
            writeTotals(List.of(suite));
            if (!suite.errors().isEmpty()) {
                writeErrors(suite);
            }
            for (Suite.Case test : suite.cases()) {
                write(suite, test);
            }
            xml.writeEndElement();
        }
        xml.writeEndDocument();
        xml.flush();
    }

    private void writeTotals(List<Suite> suites) throws XMLStreamException {
        long errors = suites.stream().filter(suite -> !suite.errors().isEmpty()).count();
        Duration time = suites.stream()
                .flatMap(suite -> suite.cases().stream())
                .map(test -> test.result().duration())
                .reduce(Duration.ZERO, Duration::plus);
        xml.writeAttribute("tests", String.valueOf(errors + count(suites, TestReport.Result.class)));
        xml.writeAttribute("failures", String.valueOf(count(suites, TestReport.Failure.class)));
        xml.writeAttribute("errors", String.valueOf(errors));
        xml.writeAttribute("skipped", String.valueOf(count(suites, TestReport.Skip.class)));
        xml.writeAttribute("time", seconds(time));
    }

    private void writeErrors(Suite suite) throws XMLStreamException {
        Diagnostic first = suite.errors().getFirst();
        start("testcase", "classname", suite.policy(), "name", "compiles");
        start("error", "type", first.code(), "message", first.message());
        end(suite.errors().stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        xml.writeEndElement();
    }

    private void write(Suite suite, Suite.Case test) throws XMLStreamException {
        start(
                "testcase",
                "classname",
                suite.policy(),
                "name",
                test.name(),
                "file",
                test.place().file(),
                "line",
                String.valueOf(test.place().row()),
                "time",
                seconds(test.result().duration()));
        switch (test.result()) {
            case TestReport.Pass _ -> {}
            case TestReport.Skip _ -> xml.writeEmptyElement("skipped");
            case TestReport.Failure failure -> {
                start("failure", "message", failure.cause());
                end(test.place() + ": " + failure.cause());
                start("system-out");
                end(String.join("\n", failure.printed()));
            }
        }
        xml.writeEndElement();
    }

    private void start(String element, String... namesAndValues) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        for (int i = 0; i < namesAndValues.length; i += 2) {
            xml.writeAttribute(namesAndValues[i], allowed(namesAndValues[i + 1]));
        }
    }

    private void end(String text) throws XMLStreamException {
        xml.writeCharacters(allowed(text));
        xml.writeEndElement();
    }

    private static long count(List<Suite> suites, Class<? extends TestReport.Result> kind) {
        return suites.stream().mapToLong(suite -> suite.count(kind)).sum();
    }

    private static String allowed(String text) {
        return FORBIDDEN.matcher(text).replaceAll("?");
    }

    private static String seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toMillis(), 3).toPlainString();
    }
}
