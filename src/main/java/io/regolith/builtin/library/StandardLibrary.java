package io.regolith.builtin.library;

import io.regolith.builtin.Builtin;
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
import java.util.stream.Stream;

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
        Stream<List<Builtin>> families = Stream.of(
                Comparisons.all(),
                Arithmetic.all(),
                Totals.all(),
                Bits.all(),
                Ranges.all(),
                RandomNumbers.all(),
                Conversions.all(),
                Aggregates.all(),
                Sets.all(),
                ArrayFunctions.all(),
                ObjectFunctions.all(),
                Types.all(),
                Walk.all(),
                Graphs.all(),
                JsonPaths.all(),
                Strings.all(),
                Searches.all(),
                Trims.all(),
                Replacements.all(),
                Printing.all(),
                Sprintf.all(),
                Encodings.all(),
                Urls.all(),
                JsonText.all(),
                Regexes.all(),
                Globs.all(),
                Templates.all(),
                Times.all(),
                SemanticVersions.all(),
                Uuids.all(),
                Units.all(),
                RuntimeFunctions.metadata(),
                CidrFunctions.all(),
                Hashes.all(),
                X509.all(),
                Jwt.all(),
                Aws.all(),
                Yaml.all(),
                JsonSchemas.all(),
                GraphQl.all());
        return Registry.EMPTY.with(families.flatMap(List::stream).toList());
    }
}
