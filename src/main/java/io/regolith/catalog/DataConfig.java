package io.regolith.catalog;

import io.regolith.builtin.Limits;
import io.regolith.compile.Diagnostic;
import io.regolith.settings.GoDuration;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a revision's {@code data-config.json} asks for. A faulty one does not keep the revision from being active. */
public sealed interface DataConfig {
    /** There is no such file, or a blank one. */
    record Absent() implements DataConfig {}

    record Unusable(Diagnostic fault) implements DataConfig {}

    /**
     * A download that replaces the policy's data, once every period.
     *
     * @param body JSON for a POST, and null for any other method
     */
    record Download(String url, String method, @Nullable String body, Duration period) implements DataConfig {
        /** A stored format. Downloaded data stays for as long as this does, so the period is no part of it. */
        String origin() {
            return "download " + Content.of(method + "\0" + url + "\0" + body).digest();
        }
    }

    static DataConfig of(PolicyFiles files) {
        return files.find(PolicyFiles.DATA_CONFIG).map(DataConfig::parse).orElseGet(Absent::new);
    }

    static DataConfig parse(Content file) {
        if (file.text().isBlank()) {
            return new Absent();
        }
        try {
            return new JsonReader(Limits.DEFAULT.depth()).read(file.bytes()) instanceof RegoObject fields
                    ? download(fields)
                    : unusable("it must be a JSON object", 1, 1);
        } catch (JsonException malformed) {
            return unusable(malformed.problem(), malformed.line(), malformed.column());
        }
    }

    private static DataConfig download(RegoObject fields) {
        List<String> faults = new ArrayList<>();
        Optional<String> url = url(field(fields, "url", faults));
        Optional<String> method = method(field(fields, "method", faults));
        Optional<Duration> period = period(field(fields, "period", faults));
        RegoValue body = field(fields, "body", faults);
        if (url.isEmpty()) {
            faults.add("\"url\" must be an http or https URL");
        }
        if (method.isEmpty()) {
            faults.add("\"method\" must be an HTTP method, such as GET");
        }
        if (period.isEmpty()) {
            faults.add("\"period\" must be a duration above zero, such as \"90s\" or \"24h\"");
        }
        if (!faults.isEmpty()) {
            return unusable(String.join("; ", faults), 0, 0);
        }
        String sent = method.orElseThrow().equals("POST") ? JsonWriter.PLAIN.toText(body) : null;
        return new Download(url.orElseThrow(), method.orElseThrow(), sent, period.orElseThrow());
    }

    /** Names are read in any letter case, as in XFSC. */
    private static RegoValue field(RegoObject fields, String name, List<String> faults) {
        List<RegoValue> found = new ArrayList<>();
        fields.forEach((key, value) -> {
            if (key instanceof RegoString written && written.value().equalsIgnoreCase(name)) {
                found.add(value);
            }
        });
        if (found.size() > 1) {
            faults.add("\"" + name + "\" is given more than once, in different letter case");
        }
        return found.isEmpty() ? RegoNull.NULL : found.getFirst();
    }

    private static Optional<String> url(RegoValue value) {
        Pattern scheme = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*://");
        return text(value)
                .map(url -> scheme.matcher(url).lookingAt() ? url : "https://" + url.replaceFirst("^//", ""))
                .filter(url -> url.matches("(?i)https?://[^/?#\\s]+([/?#].*)?"));
    }

    private static Optional<String> method(RegoValue value) {
        return text(value).filter(name -> name.matches("[A-Za-z]+")).map(name -> name.toUpperCase(Locale.ROOT));
    }

    /** A number counts nanoseconds, as in Go. */
    private static Optional<Duration> period(RegoValue value) {
        Optional<Duration> period = value instanceof RegoNumber nanoseconds
                ? Optional.of(Duration.ofNanos((long) nanoseconds.doubleValue()))
                : text(value).flatMap(GoDuration::parse);
        return period.filter(Duration::isPositive);
    }

    private static Optional<String> text(RegoValue value) {
        return value instanceof RegoString text ? Optional.of(text.value().strip()) : Optional.empty();
    }

    private static Unusable unusable(String problem, int line, int column) {
        String message = "no data is downloaded, because the file is unusable: " + problem;
        return new Unusable(new Diagnostic("invalid_data_config", message, PolicyFiles.DATA_CONFIG, line, column));
    }
}
