package io.regolith.source.pull;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import io.regolith.compile.OpaException;
import io.regolith.decision.DecisionSettings;
import io.regolith.engine.Outcome;
import io.regolith.engine.Program;
import io.regolith.settings.SettingException;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A bundle whose value is the rest of an OPA configuration. */
final class Discovery {
    private static final String RUNTIME = "opa.runtime";

    private final OpaConfig boot;
    private final List<String> decision;
    private final Feed feed;
    private final Puller.Tools tools;
    private @Nullable BundleContents evaluated;
    private @Nullable RegoValue configuration;

    /**
     * The {@code discovery} of a config file.
     *
     * @param decision the path below {@code data} of the configuration
     */
    record Spec(BundleSpec bundle, List<String> decision) {}

    Discovery(OpaConfig boot, Spec spec, Feed feed, Puller.Tools tools) {
        this.boot = boot;
        this.decision = spec.decision();
        this.feed = feed;
        this.tools = tools;
    }

    Feed feed() {
        return feed;
    }

    /** The bundles to follow from now on, or empty if the configuration is as it was. */
    Optional<List<BundleSpec>> changedBundles() throws PullException {
        try {
            BundleContents contents = feed.current();
            RegoValue found = contents.equals(evaluated) ? Objects.requireNonNull(configuration) : evaluate(contents);
            Optional<List<BundleSpec>> changed =
                    found.equals(configuration) ? Optional.empty() : Optional.of(boot.bundlesWith(found));
            evaluated = contents;
            configuration = found;
            return changed;
        } catch (PullException | CompileException | OpaException | SettingException | JsonException failure) {
            throw new PullException(failure.getMessage()).in("discovery");
        }
    }

    /** The way through JSON turns sets into lists. */
    private RegoValue evaluate(BundleContents contents) throws PullException, CompileException, JsonException {
        Content wasm = tools.toolchain().compile(new PolicyFiles(contents.files()));
        Limits limits = DecisionSettings.limits(tools.settings());
        Outcome outcome = Program.link(wasm.bytes(), functions())
                .evaluate(
                        decision,
                        null,
                        contents.data(),
                        Evaluation.builder(limits).build());
        return switch (outcome) {
            case Outcome.Defined(RegoValue value) ->
                new JsonReader(limits.depth()).read(JsonWriter.PLAIN.toBytes(value));
            case Outcome.Undefined() -> throw new PullException("its decision is undefined");
            case Outcome.Failed failed -> throw new PullException(failed.message());
        };
    }

    /** Discovery tells agents apart by their labels, which it finds in {@code opa.runtime().config}. */
    private Registry functions() {
        return Registry.EMPTY.with(tools.functions().all().stream()
                .map(function -> function.name().equals(RUNTIME) ? withLabels(function) : function)
                .toList());
    }

    private Builtin withLabels(Builtin runtime) {
        RegoObject.Builder labels = RegoObject.builder();
        boot.labels().forEach(labels::put);
        RegoObject config = RegoObject.of("labels", labels.build());
        return Builtin.of(
                RUNTIME,
                0,
                call -> runtime.body().apply(call) instanceof RegoObject usual
                        ? usual.toBuilder().put("config", config).build()
                        : null);
    }
}
