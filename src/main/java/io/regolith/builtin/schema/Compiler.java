package io.regolith.builtin.schema;

import io.regolith.builtin.Budget;
import io.regolith.builtin.schema.Documents.Target;
import io.regolith.builtin.schema.Subschema.Constant;
import io.regolith.builtin.schema.Subschema.Link;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;

/** Compiles a schema and all that it refers to, and fails with the fault that OPA would find first. */
final class Compiler {
    /** Roughly the heap behind a compiled subschema, or behind one of its keywords. */
    private static final int BYTES_PER_PART = 128;

    /** Past this depth a reference waits its turn, as a large schema can chain them beyond any stack. */
    private static final int MAX_EAGER_DEPTH = 64;

    private final Budget budget;
    private final Documents documents;
    private final Map<Reference, Link> links = new HashMap<>();
    private final Queue<Runnable> postponed = new ArrayDeque<>();
    private long bytes;
    private int depth;

    Compiler(Budget budget) {
        this.budget = budget;
        this.documents = new Documents(budget);
    }

    /** The schema must be JSON in which no two places share an object. */
    Subschema compileDocument(RegoValue schema) {
        Draft declared = Draft.declaredBy(schema);
        documents.add(Reference.ROOT, new Target(schema, declared));
        Subschema root = compile(schema, Objects.requireNonNullElse(declared, Draft.HYBRID));
        while (!postponed.isEmpty()) {
            postponed.remove().run();
        }
        return root;
    }

    Budget budget() {
        return budget;
    }

    /** Roughly the heap behind what has been compiled. */
    long bytes() {
        return bytes;
    }

    void charge(long more) {
        bytes += more;
        budget.require(bytes);
        budget.step();
    }

    Subschema compile(RegoValue schema, Draft draft) {
        if (schema instanceof RegoBoolean constant && draft != Draft.V4) {
            charge(BYTES_PER_PART);
            return new Constant(constant.value());
        }
        if (!(schema instanceof RegoObject object)) {
            throw Faults.of("Expected: " + Faults.SCHEMA + ", given: Invalid JSON");
        }
        charge((1L + object.size()) * BYTES_PER_PART);
        depth++;
        Subschema compiled = compile(new Keywords(object, draft, this));
        depth--;
        return compiled;
    }

    private Subschema compile(Keywords keywords) {
        checkAnnotations(keywords);
        String written = keywords.string("$ref");
        if (written == null) {
            return constraints(keywords);
        }
        Reference reference = documents.absolute(keywords.schema(), written);
        if (links.get(reference) instanceof Link known) {
            // Keywords beside a $ref never apply, but OPA finds fault with them when it has met the reference before.
            constraints(keywords);
            return known;
        }
        return link(reference, keywords.draft());
    }

    private static void checkAnnotations(Keywords keywords) {
        if (keywords.string(keywords.draft().idKeyword(keywords.schema())) instanceof String id) {
            Reference.parse(id);
        }
        if (keywords.get("definitions") instanceof RegoValue value) {
            if (!(value instanceof RegoObject definitions)) {
                throw Faults.invalidType(Faults.SCHEMAS, "definitions");
            }
            for (RegoValue definition : definitions.values()) {
                keywords.compile(definition, () -> Faults.invalidType(Faults.SCHEMAS, "definitions"));
            }
        }
        keywords.string("title");
        keywords.string("description");
    }

    private Link link(Reference reference, Draft referrer) {
        var link = new Link();
        links.put(reference, link);
        Target target = documents.find(reference);
        if (!Keywords.isSchema(target.schema())) {
            throw Faults.notOfType(Faults.SCHEMA, "object");
        }
        Runnable fill = () -> link.fill(compile(target.schema(), Objects.requireNonNullElse(target.draft(), referrer)));
        if (depth < MAX_EAGER_DEPTH) {
            fill.run();
        } else {
            postponed.add(fill);
        }
        return link;
    }

    private static Subschema constraints(Keywords keywords) {
        var types = Types.read(keywords);
        ObjectKeywords.readMembers(keywords);
        ArrayKeywords.readItems(keywords);
        NumberKeywords.read(keywords);
        StringKeywords.read(keywords);
        ObjectKeywords.readPresence(keywords);
        ArrayKeywords.readContents(keywords);
        Choices.read(keywords);
        LogicKeywords.read(keywords);
        return new Subschema.Constraints(types, keywords.checks());
    }
}
