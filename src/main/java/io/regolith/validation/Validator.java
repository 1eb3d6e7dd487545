package io.regolith.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.ExecutionConfig;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.OutputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.path.PathType;
import com.networknt.schema.regex.RegularExpression;
import io.regolith.builtin.Budget;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.builtin.pattern.Regex;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The schema library, confined: it loads no file and no URL, matches patterns in linear time, and has a deadline. */
final class Validator {
    /** The library has no way to hand a context to a pattern. */
    private static final ScopedValue<Budget> BUDGET = ScopedValue.newInstance();

    /** The library carries these, so they are the only documents that a schema can refer to. */
    private static final Pattern META_SCHEMA =
            Pattern.compile("https?://json-schema\\.org/draft(?:-0[467]|/20(?:19-09|20-12))/(?:schema|meta/[a-z-]+)#?");

    private Validator() {}

    /** One place where a document breaks a schema, as a JSON pointer into each. */
    record Breach(String inDocument, String inSchema, String message) {}

    /** Runs work that compiles or applies a schema, and throws {@link EvaluationException} if it passes a limit. */
    static <T> T within(Limits limits, Supplier<T> work) {
        return within(Evaluation.builder(limits).build().budget(), work);
    }

    static <T> T within(Budget budget, Supplier<T> work) {
        try {
            return ScopedValue.where(BUDGET, budget).call(work::get);
        } catch (StackOverflowError _) {
            throw new EvaluationException(ErrorCode.DEPTH, "the references go round in a circle, or nest too deeply");
        }
    }

    /** Each schema needs a registry of its own, or two with the same {@code $id} would see each other's parts. */
    static SchemaRegistry newRegistry(SpecificationVersion draft, boolean assertFormats) {
        SchemaRegistryConfig config = SchemaRegistryConfig.builder()
                .formatAssertionsEnabled(assertFormats)
                .regularExpressionFactory(Validator::pattern)
                .pathType(PathType.JSON_POINTER)
                .locale(Locale.ENGLISH)
                .preloadSchema(false)
                .failFast(true)
                .build();
        return SchemaRegistry.withDefaultDialect(
                draft,
                registry -> registry.schemaRegistryConfig(config)
                        .schemaLoader(loader -> loader.allow(address ->
                                META_SCHEMA.matcher(address.toString()).matches())));
    }

    /** Goes on after the first error. */
    static List<Error> allErrors(Schema schema, JsonNode document) {
        ExecutionConfig thorough = ExecutionConfig.builder(
                        schema.createExecutionContext().getExecutionConfig())
                .failFast(false)
                .build();
        return schema.validate(new TimedContext(thorough, BUDGET.get()), document, OutputFormat.DEFAULT);
    }

    /** Stops at the first breach. */
    static List<Breach> breaches(Schema schema, JsonNode document) {
        var context = new TimedContext(schema.createExecutionContext().getExecutionConfig(), BUDGET.get());
        return schema.validate(context, document, OutputFormat.DEFAULT).stream()
                .map(error -> new Breach(
                        error.getInstanceLocation().toString(),
                        error.getSchemaLocation().getFragment().toString(),
                        error.getMessage()))
                .toList();
    }

    /** In Go's syntax, as in XFSC. */
    private static RegularExpression pattern(String text) {
        Regex regex = Regex.of(text, BUDGET.get());
        return subject -> regex.occursIn(subject, BUDGET.get());
    }

    /** References can make a small schema take exponential time, so each keyword counts against the deadline. */
    private static final class TimedContext extends ExecutionContext {
        private final Budget budget;

        TimedContext(ExecutionConfig config, Budget budget) {
            super(config);
            this.budget = budget;
        }

        @Override
        public void evaluationPathAddLast(String keyword) {
            budget.step();
            super.evaluationPathAddLast(keyword);
        }
    }
}
