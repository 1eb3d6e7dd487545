package io.regolith.door.onap;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.builtin.yaml.YamlDocument;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.builtin.yaml.YamlWriter;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoValue;
import io.regolith.value.SavedText;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.Objects;

/** The bodies of the Policy API and of PAP, which can be JSON or YAML both ways. */
@Singleton
final class Documents {
    private static final YamlReader YAML = new YamlReader(256, 256L << 20);

    private final JsonBodies json;

    Documents(JsonBodies json) {
        this.json = json;
    }

    /** A body whose type names neither format is JSON if it begins with a brace. */
    RegoValue read(RoutingContext exchange, byte[] body) {
        String type = header(exchange.request(), HttpHeaderNames.CONTENT_TYPE);
        if (type.contains("json")) {
            return json.parse(body);
        }
        String text = SavedText.decode(body);
        if (!type.contains("yaml") && text.stripLeading().startsWith("{")) {
            return json.parse(body);
        }
        SavedText.firstUndecodableLine(body).ifPresent(line -> {
            throw malformed(SavedText.UNDECODABLE + " (line " + line + ")");
        });
        try {
            YamlDocument document = YAML.readOnlyDocument(text);
            document.requireDistinctKeys();
            return document.value();
        } catch (YamlException refused) {
            throw malformed(String.valueOf(refused.getMessage()));
        }
    }

    static Response answer(RoutingContext exchange, int status, RegoValue document) {
        return reply(exchange.request(), status, document).toResponse();
    }

    /** In YAML if the caller lists that before JSON. */
    static Reply reply(HttpServerRequest request, int status, RegoValue document) {
        boolean wantsYaml =
                header(request, HttpHeaderNames.ACCEPT).split("json", 2)[0].contains("yaml");
        return wantsYaml
                ? new Reply(status, "application/yaml", yaml(document))
                : Reply.json(status, JsonWriter.PLAIN, document);
    }

    private static String yaml(RegoValue document) {
        try {
            return YamlWriter.write(
                    document, Evaluation.builder(Limits.DEFAULT).build().budget());
        } catch (YamlException | EvaluationException _) {
            // JSON is YAML too, and has room for any text.
            return JsonWriter.PLAIN.toText(document);
        }
    }

    private static String header(HttpServerRequest request, CharSequence name) {
        return Objects.requireNonNullElse(request.getHeader(name), "").toLowerCase(Locale.ROOT);
    }

    private static Problem malformed(String cause) {
        return new Problem(400, "malformed_yaml", "the body is not valid YAML: " + cause);
    }
}
