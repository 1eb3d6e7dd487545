package io.regolith.builtin.graphql;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;

/** The {@code graphql.*} functions. */
public final class GraphQl {
    private static final long CACHE_BYTES = 16L << 20;

    /** What the prelude adds to each cached schema. */
    private static final long PRELUDE_BYTES = 32L << 10;

    private static final Cache<RegoValue, ValidSchema> SCHEMAS = Caffeine.newBuilder()
            .maximumWeight(CACHE_BYTES)
            .executor(Runnable::run)
            .weigher((RegoValue source, ValidSchema valid) ->
                    Math.clamp(PRELUDE_BYTES + source.weight() + valid.tree().weight(), 0, Integer.MAX_VALUE))
            .build();

    private record ValidSchema(RegoObject tree, Schema schema) {}

    private GraphQl() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("graphql.parse", 2, GraphQl::parse),
                Builtin.of("graphql.parse_and_verify", 2, GraphQl::parseAndVerify),
                Builtin.of("graphql.parse_query", 1, GraphQl::parseQuery),
                Builtin.of("graphql.parse_schema", 1, GraphQl::parseSchema),
                Builtin.of("graphql.is_valid", 2, GraphQl::isValid),
                Builtin.of("graphql.schema_is_valid", 1, GraphQl::schemaIsValid));
    }

    private static RegoArray parse(Call call) {
        Node query = document(call, 1, Shape.QUERY_DOCUMENT);
        RegoObject schemaTree = validate(query, call).tree();
        return RegoArray.of(query.toValue(), schemaTree);
    }

    private static RegoValue parseAndVerify(Call call) {
        try {
            RegoArray trees = parse(call);
            return RegoArray.of(RegoBoolean.TRUE, trees.valueAt(0), trees.valueAt(1));
        } catch (BuiltinException _) {
            return RegoArray.of(RegoBoolean.FALSE, RegoObject.EMPTY, RegoObject.EMPTY);
        }
    }

    private static RegoValue parseQuery(Call call) {
        return QueryParser.parse(call.string(1), call.budget()).toValue();
    }

    private static RegoValue parseSchema(Call call) {
        return SchemaParser.parse(call.string(1), call.budget()).toValue();
    }

    private static RegoValue isValid(Call call) {
        return succeeds(() -> validate(document(call, 1, Shape.QUERY_DOCUMENT), call));
    }

    private static RegoValue schemaIsValid(Call call) {
        return succeeds(() -> schema(call, 1));
    }

    private static RegoBoolean succeeds(Runnable check) {
        try {
            check.run();
            return RegoBoolean.TRUE;
        } catch (BuiltinException _) {
            return RegoBoolean.FALSE;
        }
    }

    private static ValidSchema validate(Node query, Call call) {
        ValidSchema valid = schema(call, 2);
        new QueryValidator(valid.schema(), call.budget()).validate(query);
        return valid;
    }

    /** Builds outside the cache's lock, so that no decision waits on another's budget. */
    private static ValidSchema schema(Call call, int position) {
        ValidSchema valid = SCHEMAS.getIfPresent(call.value(position));
        if (valid == null) {
            Node document = document(call, position, Shape.SCHEMA_DOCUMENT);
            valid = new ValidSchema(document.toValue(), SchemaBuilder.build(document, call.budget()));
            SCHEMAS.put(call.value(position), valid);
        }
        return valid;
    }

    private static Node document(Call call, int position, Shape shape) {
        return switch (call.value(position)) {
            case RegoString text when shape == Shape.QUERY_DOCUMENT -> QueryParser.parse(text.value(), call.budget());
            case RegoString text -> SchemaParser.parse(text.value(), call.budget());
            case RegoObject tree -> new TreeReader(call.budget()).read(shape, tree);
            case RegoValue other -> throw BuiltinException.operandType(position, other, "string", "object");
        };
    }
}
