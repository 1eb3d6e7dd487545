package io.regolith.builtin.library;

import io.regolith.builtin.Registry;
import io.regolith.builtin.collection.Aggregates;
import io.regolith.builtin.collection.ArrayFunctions;
import io.regolith.builtin.collection.Comparisons;
import io.regolith.builtin.collection.Graphs;
import io.regolith.builtin.collection.JsonPaths;
import io.regolith.builtin.collection.ObjectFunctions;
import io.regolith.builtin.collection.Sets;
import io.regolith.builtin.collection.Types;
import io.regolith.builtin.collection.Walk;
import io.regolith.builtin.crypto.Aws;
import io.regolith.builtin.crypto.Hashes;
import io.regolith.builtin.encoding.Encodings;
import io.regolith.builtin.encoding.JsonText;
import io.regolith.builtin.encoding.Urls;
import io.regolith.builtin.format.Sprintf;
import io.regolith.builtin.graphql.GraphQl;
import io.regolith.builtin.http.NetworkFunctions;
import io.regolith.builtin.identifier.SemanticVersions;
import io.regolith.builtin.identifier.Uuids;
import io.regolith.builtin.jwt.Jwt;
import io.regolith.builtin.net.CidrFunctions;
import io.regolith.builtin.number.Arithmetic;
import io.regolith.builtin.number.Bits;
import io.regolith.builtin.number.Conversions;
import io.regolith.builtin.number.RandomNumbers;
import io.regolith.builtin.number.Ranges;
import io.regolith.builtin.number.Totals;
import io.regolith.builtin.number.Units;
import io.regolith.builtin.pattern.Globs;
import io.regolith.builtin.pattern.Regexes;
import io.regolith.builtin.runtime.RuntimeFunctions;
import io.regolith.builtin.schema.JsonSchemas;
import io.regolith.builtin.template.Templates;
import io.regolith.builtin.text.Printing;
import io.regolith.builtin.text.Replacements;
import io.regolith.builtin.text.Searches;
import io.regolith.builtin.text.Strings;
import io.regolith.builtin.text.Trims;
import io.regolith.builtin.time.Times;
import io.regolith.builtin.x509.X509;
import io.regolith.builtin.yaml.Yaml;
import java.util.List;

/** Every function that OPA has. */
public final class StandardLibrary {
    private StandardLibrary() {}

    /** The whole library. Each registry has a response cache of its own, so a service makes one. */
    public static Registry registry(Host host) {
        return registry()
                .with(NetworkFunctions.all(host.network(), host.http()))
                .with(List.of(
                        RuntimeFunctions.runtime(host.opaVersion(), host.runtimeVariables()),
                        RuntimeFunctions.parseModule(host.parser())));
    }

    /** The functions that need nothing from their host. */
    public static Registry registry() {
        Registry registry = Registry.EMPTY;
        // Numbers and collections
        registry = registry.with(Comparisons.all());
        registry = registry.with(Arithmetic.all());
        registry = registry.with(Totals.all());
        registry = registry.with(Bits.all());
        registry = registry.with(Ranges.all());
        registry = registry.with(RandomNumbers.all());
        registry = registry.with(Conversions.all());
        registry = registry.with(Aggregates.all());
        registry = registry.with(Sets.all());
        registry = registry.with(ArrayFunctions.all());
        registry = registry.with(ObjectFunctions.all());
        registry = registry.with(Types.all());
        registry = registry.with(Walk.all());
        registry = registry.with(Graphs.all());
        registry = registry.with(JsonPaths.all());

        // Text
        registry = registry.with(Strings.all());
        registry = registry.with(Searches.all());
        registry = registry.with(Trims.all());
        registry = registry.with(Replacements.all());
        registry = registry.with(Printing.all());
        registry = registry.with(Sprintf.all());
        registry = registry.with(Encodings.all());
        registry = registry.with(Urls.all());
        registry = registry.with(JsonText.all());
        registry = registry.with(Regexes.all());
        registry = registry.with(Globs.all());
        registry = registry.with(Templates.all());

        // Time, identifiers and units
        registry = registry.with(Times.all());
        registry = registry.with(SemanticVersions.all());
        registry = registry.with(Uuids.all());
        registry = registry.with(Units.all());
        registry = registry.with(RuntimeFunctions.metadata());

        // Cryptography and networks
        registry = registry.with(CidrFunctions.all());
        registry = registry.with(Hashes.all());
        registry = registry.with(X509.all());
        registry = registry.with(Jwt.all());
        registry = registry.with(Aws.all());

        // Documents
        registry = registry.with(Yaml.all());
        registry = registry.with(JsonSchemas.all());
        registry = registry.with(GraphQl.all());

        return registry;
    }
}
