package io.regolith.builtin.schema;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what a {@code $ref} names: a part of the schema or of a meta-schema, and nothing outside the process. */
final class Documents {
    private static final Set<String> HOLD_DATA = Set.of("const", "enum");
    private static final Set<String> HOLD_SCHEMAS_BY_NAME = Set.of("properties", "patternProperties", "dependencies");

    /** A schema, and the draft that its document declares. */
    record Target(RegoValue schema, @Nullable Draft draft) {}

    private final Budget budget;
    private final Map<Reference, Target> identified = new HashMap<>();
    private final IdentityHashMap<RegoValue, Reference> absoluteReferences = new IdentityHashMap<>();
    private long addressBytes;

    Documents(Budget budget) {
        this.budget = budget;
    }

    void add(Reference address, Target document) {
        index(document.schema(), address, document.draft());
        identified.put(address, document);
    }

    /** The {@code $ref} of a schema, resolved against the identifiers around it. */
    Reference absolute(RegoObject schema, String written) {
        Reference reference = absoluteReferences.get(schema);
        return reference == null ? Reference.parse(written) : reference;
    }

    private void index(RegoValue value, Reference outerBase, @Nullable Draft draft) {
        budget.step();
        if (value instanceof RegoArray array) {
            for (RegoValue element : array.values()) {
                index(element, outerBase, draft);
            }
        } else if (value instanceof RegoObject object) {
            Reference id = resolved(object.get(Draft.HYBRID.idKeyword(object)), outerBase);
            if (id != null && identified.put(id, new Target(object, draft)) != null) {
                throw Faults.of("Reference already exists: \"" + id + "\"");
            }
            Reference base = id == null ? outerBase : id;
            if (resolved(object.get("$ref"), base) instanceof Reference reference) {
                absoluteReferences.put(object, reference);
            }
            for (int position = 0; position < object.size(); position++) {
                index(subschemas(((RegoString) object.keyAt(position)).value(), object.valueAt(position)), base, draft);
            }
        }
    }

    private static RegoValue subschemas(String keyword, RegoValue value) {
        if (HOLD_SCHEMAS_BY_NAME.contains(keyword)) {
            return value instanceof RegoObject named ? RegoArray.copyOf(named.values()) : RegoArray.EMPTY;
        }
        return HOLD_DATA.contains(keyword) ? RegoArray.EMPTY : value;
    }

    /** Null for a malformed address, which is a fault only if it turns out to stand in a schema. */
    private @Nullable Reference resolved(@Nullable RegoValue written, Reference base) {
        if (!(written instanceof RegoString text)) {
            return null;
        }
        // Each address may copy a long base.
        addressBytes += base.length();
        budget.require(addressBytes);
        try {
            return base.resolve(Reference.parse(text.value()));
        } catch (BuiltinException _) {
            return null;
        }
    }

    Target find(Reference reference) {
        if (identified.get(reference) instanceof Target named) {
            return named;
        }
        Target document = identified.get(reference.document());
        if (document == null) {
            document = builtIn(reference);
            add(reference.document(), document);
        }
        return new Target(follow(reference.fragment(), document.schema()), document.draft());
    }

    private static Target builtIn(Reference reference) {
        if (Draft.at(reference.document()) instanceof Draft draft) {
            return new Target(MetaSchemas.of(draft), draft);
        }
        if (!reference.isFetchable()) {
            throw Faults.of("Reference " + reference + " must be canonical");
        }
        throw new EvaluationException(
                ErrorCode.REFUSED,
                "a $ref points outside the schema, to %s://%s%s; put that schema under \"definitions\", with its $id"
                        .formatted(reference.scheme(), reference.host(), reference.path()));
    }

    /** OPA takes a fragment that is not a JSON pointer, and that no identifier matched, for the whole document. */
    private static RegoValue follow(String pointer, RegoValue document) {
        RegoValue reached = document;
        if (pointer.startsWith("/")) {
            for (String token : pointer.substring(1).split("/", -1)) {
                reached = switch (reached) {
                    case RegoObject object ->
                        member(object, token.replace("~1", "/").replace("~0", "~"));
                    case RegoArray array -> element(array, token);
                    default -> throw Faults.of("Invalid token reference '" + token + "'");
                };
            }
        }
        return reached;
    }

    private static RegoValue member(RegoObject object, String key) {
        RegoValue member = object.get(key);
        if (member == null) {
            throw Faults.of("Object has no key '" + key + "'");
        }
        return member;
    }

    private static RegoValue element(RegoArray array, String token) {
        try {
            long index = Long.parseLong(token);
            if (index < 0 || index >= array.size()) {
                throw Faults.of("Out of bound array[0," + array.size() + "] index '" + index + "'");
            }
            return array.valueAt((int) index);
        } catch (NumberFormatException _) {
            throw Faults.of("Invalid array index '" + token + "'");
        }
    }
}
