package io.regolith.source.pull;

import io.regolith.builtin.Registry;
import io.regolith.catalog.LogText;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Toolchain;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Settings;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the bundles of one source, which make up one policy. For one thread at a time. */
public final class Puller implements AutoCloseable {

    private final Function<BundleSpec, Feed> opener;
    private final @Nullable Discovery discovery;
    private List<Feed> feeds;
    private Map<String, BundleContents> lastContents = Map.of();
    private @Nullable Pulled last;

    private Puller(List<BundleSpec> bundles, @Nullable Discovery discovery, Function<BundleSpec, Feed> opener) {
        this.opener = opener;
        this.discovery = discovery;
        this.feeds = bundles.stream().map(opener).toList();
    }

    /** What pulling needs of the service. */
    public record Tools(OutboundClient client, Toolchain toolchain, Registry functions, Settings settings) {}

    /**
     * The files of the policy.
     *
     * @param revision what the manifests call them, if anything
     */
    public record Pulled(@Nullable String revision, PolicyFiles files) {}

    /** Calls {@code onChange} from another thread when the bundle has changed. */
    public static Puller of(BundleSpec bundle, Tools tools, Runnable onChange) {
        return new Puller(List.of(bundle), null, opener(tools, onChange));
    }

    /** As {@link #of(BundleSpec, Tools, Runnable)}, for all that a config file names or discovers. */
    public static Puller of(OpaConfig config, Tools tools, Runnable onChange) {
        Function<BundleSpec, Feed> opener = opener(tools, onChange);
        config.logIgnored();
        return config.discovery()
                .map(wanted -> new Puller(
                        List.of(), new Discovery(config, wanted, opener.apply(wanted.bundle()), tools), opener))
                .orElseGet(() -> new Puller(config.bundles(), null, opener));
    }

    /** Fails unless every bundle can be had, since a policy that lacks one could allow too much. */
    public Pulled pull() throws PullException {
        if (discovery != null) {
            discovery.changedBundles().ifPresent(this::follow);
        }
        SortedMap<String, BundleContents> contents = new TreeMap<>();
        for (Feed feed : feeds) {
            try {
                contents.put(feed.spec().name(), feed.current());
            } catch (PullException failure) {
                throw feeds.size() > 1 || discovery != null
                        ? failure.in("the bundle " + feed.spec().name())
                        : failure;
            }
        }
        if (last == null || !contents.equals(lastContents)) {
            BundleContents merged = Merger.merge(contents);
            last = new Pulled(label(merged.manifest().revision()), merged.toPolicy());
        }
        lastContents = contents;
        return last;
    }

    /** The shortest that a bundle asks for. */
    public Optional<Duration> interval() {
        return Stream.concat(feeds.stream(), Stream.ofNullable(discovery).map(Discovery::feed))
                .flatMap(feed -> feed.spec().interval().stream())
                .min(Comparator.naturalOrder());
    }

    @Override
    public void close() {
        follow(List.of());
        if (discovery != null) {
            discovery.feed().close();
        }
    }

    private void follow(List<BundleSpec> bundles) {
        feeds.forEach(Feed::close);
        feeds = bundles.stream().map(opener).toList();
    }

    private static Function<BundleSpec, Feed> opener(Tools tools, Runnable onChange) {
        return bundle -> new Feed(bundle, tools.client(), tools.settings(), onChange);
    }

    private static @Nullable String label(String revision) {
        return revision.isBlank() ? null : LogText.of(revision);
    }
}
