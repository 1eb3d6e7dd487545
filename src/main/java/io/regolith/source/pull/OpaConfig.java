package io.regolith.source.pull;

import io.regolith.builtin.jwt.Algorithm;
import io.regolith.catalog.LogText;
import io.regolith.catalog.PolicyId;
import io.regolith.opabundle.BundleKey;
import io.regolith.opabundle.Manifest;
import io.regolith.opabundle.Verification;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.ByteSize;
import io.regolith.settings.ConfigFile;
import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.value.RegoValue;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The parts of OPA's configuration that tell where bundles come from. Mistakes are {@link SettingException}s. */
public final class OpaConfig {
    private static final Logger LOG = Logger.getLogger(OpaConfig.class);
    private static final String FILE_URL = "file://";
    private static final int MAX_SECONDS = 86_400;

    private final Path path;
    private final OpaFields reader;
    private final Fields top;
    private final Map<String, OpaServices.Service> services;
    private final Map<String, BundleKey> keys;
    private final Map<String, Fields> bundles;

    /** What {@code boot} names comes before what {@code top} does. */
    private OpaConfig(Path path, Fields top, @Nullable OpaConfig boot) {
        this.path = path;
        this.top = top;
        this.reader = new OpaFields(boot == null ? UrlOrigin.OPERATOR : UrlOrigin.USER);
        this.services = new OpaServices(reader).read(top);
        this.keys = keys(top);
        this.bundles = new TreeMap<>(top.namedSections("bundles"));
        if (boot != null) {
            services.putAll(boot.services);
            keys.putAll(boot.keys);
            bundles.keySet().removeAll(boot.bundles.keySet());
        }
        if (boot == null && top.has("discovery")) {
            reader.knowOnly(top, "services", "keys", "bundles", "discovery", "labels");
        } else {
            reader.knowOnly(top, "services", "keys", "bundles");
        }
    }

    /** Reads a file, and checks all that does not depend on discovery. */
    public static OpaConfig read(Path path, Settings variables) {
        var config = new OpaConfig(path, ConfigFile.readOpas(path, variables), null);
        if (config.discovery().isPresent()) {
            var _ = config.labels();
        } else if (config.bundles().isEmpty()) {
            throw config.top.invalid("needs bundles or discovery");
        }
        return config;
    }

    @Override
    public String toString() {
        return path.toString();
    }

    List<BundleSpec> bundles() {
        return bundlesIn(this);
    }

    /** The file's own bundles, and those of a configuration that was discovered. */
    List<BundleSpec> bundlesWith(RegoValue discovered) {
        var whole = new OpaConfig(path, Fields.of(discovered), this);
        List<BundleSpec> all = Stream.concat(bundlesIn(whole).stream(), whole.bundles().stream())
                .toList();
        if (all.isEmpty()) {
            throw whole.top.invalid("needs bundles");
        }
        whole.logIgnored();
        return all;
    }

    Optional<Discovery.Spec> discovery() {
        return top.section("discovery").map(fields -> {
            reader.knowOnly(fields, "service", "resource", "polling", "signing", "decision", "name", "prefix");
            Optional<String> name = reader.text(fields, "name");
            String resource = reader.text(fields, "resource")
                    .or(() -> name.map(last -> reader.text(fields, "prefix").orElse("bundles") + "/" + last))
                    .orElseThrow(() -> fields.invalid("needs resource"));
            String decision = reader.text(fields, "decision").or(() -> name).orElse("");
            return new Discovery.Spec(
                    bundle("discovery", resource, fields, this), Manifest.segments(decision.replace('.', '/')));
        });
    }

    Map<String, String> labels() {
        return reader.texts(top, "labels");
    }

    /** Sorted, and each with the path to it. */
    Set<String> ignored() {
        return reader.ignored();
    }

    void logIgnored() {
        if (!ignored().isEmpty()) {
            String subject = reader.origin() == UrlOrigin.OPERATOR ? path.toString() : "the discovered configuration";
            LOG.warnf("These keys of %s are ignored: %s", subject, LogText.of(String.join(", ", ignored())));
        }
    }

    /** The bundles that are named here, with the services and the keys of {@code context}. */
    private List<BundleSpec> bundlesIn(OpaConfig context) {
        List<BundleSpec> specs = new ArrayList<>();
        bundles.forEach((name, fields) -> {
            if (!Stream.of(name.split("/", -1)).allMatch(PolicyId::isValidPart)) {
                throw fields.invalid("needs a name whose parts have " + PolicyId.PART_RULE);
            }
            reader.knowOnly(fields, "service", "resource", "polling", "signing", "size_limit_bytes");
            specs.add(bundle(name, reader.text(fields, "resource").orElse("bundles/" + name), fields, context));
        });
        return specs;
    }

    private BundleSpec bundle(String name, String resource, Fields fields, OpaConfig context) {
        Optional<Fields> polling = fields.section("polling");
        polling.ifPresent(section ->
                reader.knowOnly(section, "min_delay_seconds", "max_delay_seconds", "long_polling_timeout_seconds"));
        Optional<Fields> signing = fields.section("signing");
        return new BundleSpec(
                name,
                resource.startsWith(FILE_URL)
                        ? new BundleLocation.File(
                                reader.local(fields, "resource", resource.substring(FILE_URL.length())))
                        : context.remote(
                                resource,
                                fields,
                                seconds(polling, "long_polling_timeout_seconds").orElse(Duration.ZERO)),
                signing.map(context::verification)
                        .orElseGet(() -> new Verification(context.keys, false, "", "", List.of())),
                signing.map(section -> section.flag("allow_unsigned_delta_bundles"))
                        .orElse(true),
                seconds(polling, "min_delay_seconds").or(() -> seconds(polling, "max_delay_seconds")),
                fields.wholeNumber("size_limit_bytes", 0, Long.MAX_VALUE)
                        .filter(bytes -> bytes > 0)
                        .map(ByteSize::new));
    }

    private BundleLocation remote(String resource, Fields fields, Duration longPoll) {
        OpaServices.Service service = reader.text(fields, "service")
                .map(name -> Optional.ofNullable(services.get(name))
                        .orElseThrow(
                                () -> fields.invalid("service", "must be one of the services " + services.keySet())))
                .or(() -> services.values().stream()
                        .filter(_ -> services.size() == 1)
                        .findFirst())
                .orElseThrow(() -> fields.invalid("needs service, unless there is exactly one"));
        try {
            var url = new URI(service.url() + "/" + resource.replaceFirst("^/+", ""));
            return new BundleLocation.Remote(url, service.server(), longPoll);
        } catch (URISyntaxException _) {
            throw fields.invalid("resource", "must be the path of a URL");
        }
    }

    /** An unknown key is refused here, where it may be a mistyped demand. */
    private Verification verification(Fields signing) {
        signing.allowOnly("keyid", "scope", "exclude_files", "allow_unsigned_delta_bundles");
        Optional<String> keyId = reader.text(signing, "keyid");
        if (keys.isEmpty() || !keyId.map(keys::containsKey).orElse(true)) {
            throw signing.invalid("needs its key among the keys, which are " + keys.keySet());
        }
        return new Verification(
                keys,
                true,
                keyId.orElse(""),
                reader.text(signing, "scope").orElse(""),
                signing.list("exclude_files", Verification::parseGlob));
    }

    /** A {@code private_key} alone is for grants that Regolith does not have. */
    private Map<String, BundleKey> keys(Fields top) {
        Map<String, BundleKey> byId = new TreeMap<>();
        top.namedSections("keys").forEach((id, fields) -> {
            reader.knowOnly(fields, "key", "algorithm", "scope");
            Algorithm algorithm =
                    fields.get("algorithm", Format.oneOf(Algorithm.class)).orElse(Algorithm.RS256);
            String scope = reader.text(fields, "scope").orElse("");
            reader.text(fields, "key")
                    .ifPresent(key -> byId.put(
                            id, fields.checked("key", key, text -> BundleKey.parse(id, algorithm, text, scope))));
        });
        return byId;
    }

    private static Optional<Duration> seconds(Optional<Fields> polling, String name) {
        return polling.flatMap(section -> section.wholeNumber(name, 1, MAX_SECONDS))
                .map(Duration::ofSeconds);
    }
}
