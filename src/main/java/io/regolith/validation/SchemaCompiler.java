package io.regolith.validation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecificationVersion;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.validation.Validator.Breach;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Turns one {@code output-schema.json} into a schema, or says where it is broken. */
final class SchemaCompiler {
    private static final String DRAFT_KEYWORD = "$schema";
    private static final SpecificationVersion LATEST = SpecificationVersion.DRAFT_2020_12;

    /** Generous, since a busy machine must not get a good revision rejected. */
    private static final Limits LIMITS = Limits.DEFAULT.withDeadline(Duration.ofMinutes(1));

    private static final int MAX_DEPTH = 128;
    private static final Map<SpecificationVersion, Schema> META_SCHEMAS = new ConcurrentHashMap<>();

    private final Content file;

    SchemaCompiler(Content file) {
        this.file = file;
    }

    Schema compile() throws CompileException {
        try {
            JsonNode document = Nodes.of(new JsonReader(MAX_DEPTH).read(file.bytes()));
            SpecificationVersion draft = draft(document);
            boolean assertFormats =
                    !document.has(DRAFT_KEYWORD) || draft.getOrder() < SpecificationVersion.DRAFT_2019_09.getOrder();
            if (document instanceof ObjectNode keywords) {
                keywords.put(DRAFT_KEYWORD, draft.getDialectId());
            }
            requireValid(document, draft);
            return Validator.within(LIMITS, () -> load(document, draft, assertFormats));
        } catch (JsonException malformed) {
            throw broken(malformed.problem(), malformed.line(), malformed.column());
        } catch (SchemaException unusable) {
            throw unresolved(unusable);
        } catch (BuiltinException | EvaluationException unusable) {
            throw broken(String.valueOf(unusable.getMessage()), 1, 1);
        }
    }

    /** People write a draft's address with either scheme, and with or without the final {@code #}. */
    private SpecificationVersion draft(JsonNode document) throws CompileException {
        String named = bare(document.path(DRAFT_KEYWORD).asText(LATEST.getDialectId()));
        if (named.equals("json-schema.org/schema")) {
            return LATEST;
        }
        return Arrays.stream(SpecificationVersion.values())
                .filter(draft -> bare(draft.getDialectId()).equals(named))
                .findFirst()
                .orElseThrow(() ->
                        brokenAt("/" + DRAFT_KEYWORD, "must be the address of draft 4, 6, 7, 2019-09 or 2020-12"));
    }

    private static String bare(String address) {
        return address.replaceAll("^https?://|#$", "");
    }

    private void requireValid(JsonNode document, SpecificationVersion draft) throws CompileException {
        List<Breach> breaches = Validator.within(LIMITS, () -> faults(document, draft));
        if (!breaches.isEmpty()) {
            throw brokenAt(breaches.getFirst().inDocument(), breaches.getFirst().message());
        }
    }

    /** Where a schema breaks the rules of its draft. */
    static List<Breach> faults(JsonNode document, SpecificationVersion draft) {
        return Validator.breaches(META_SCHEMAS.computeIfAbsent(draft, SchemaCompiler::metaSchema), document);
    }

    private static Schema metaSchema(SpecificationVersion draft) {
        return Validator.newRegistry(draft, true).getSchema(SchemaLocation.of(draft.getDialectId()));
    }

    static Schema load(JsonNode document, SpecificationVersion draft, boolean assertFormats) {
        Schema schema = Validator.newRegistry(draft, assertFormats).getSchema(document);
        schema.initializeValidators();
        // A schema that only refers to itself shows that on any document.
        List<Breach> _ = Validator.breaches(schema, NullNode.getInstance());
        return schema;
    }

    /** The library names the target of a reference that it cannot follow, but not its place. */
    private CompileException unresolved(SchemaException failure) {
        String cause = String.valueOf(failure.getMessage());
        return brokenAt(
                member -> member.pointer().endsWith("/$ref") && member.isNamedIn(cause),
                "a $ref must lead to a part of this file: " + cause.replaceFirst("^: ", ""));
    }

    private CompileException brokenAt(String pointer, String problem) {
        return brokenAt(
                member -> member.pointer().equals(pointer), pointer.isEmpty() ? problem : pointer + ": " + problem);
    }

    /** Finds the line and column of the first member that is wanted. */
    private CompileException brokenAt(Predicate<Member> wanted, String problem) {
        try (JsonParser tokens = new JsonFactory().createParser(file.text())) {
            while (tokens.nextToken() != null) {
                JsonLocation place = tokens.currentTokenLocation();
                if (wanted.test(
                        new Member(tokens.getParsingContext().pathAsPointer().toString(), tokens.getText()))) {
                    return broken(problem, place.getLineNr(), place.getColumnNr());
                }
            }
        } catch (IOException _) {
            // This parser has limits of its own. The problem is still worth telling without its place.
        }
        return broken(problem, 1, 1);
    }

    private static CompileException broken(String problem, int line, int column) {
        return new CompileException(
                new Diagnostic("invalid_output_schema", problem, PolicyFiles.OUTPUT_SCHEMA, line, column));
    }

    private record Member(String pointer, String text) {
        /** A message names either the other document, or the pointer into this one. */
        boolean isNamedIn(String message) {

            String name = text.startsWith("#") ? text.substring(1) : text.split("#", 2)[0];
            return !name.isEmpty() && !text.equals("$ref") && message.contains(name);
        }
    }
}
