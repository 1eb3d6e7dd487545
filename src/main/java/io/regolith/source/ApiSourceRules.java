package io.regolith.source;

import io.regolith.outbound.EgressGuard;
import io.regolith.outbound.OutboundSettings;
import io.regolith.settings.Settings;
import io.regolith.source.pull.BundleLocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where a source from the API may point. Its caller is not the operator, and must not borrow the service's reach. */
final class ApiSourceRules {
    private final EgressGuard guard;
    private final List<Path> localRoots;

    ApiSourceRules(Settings settings) {
        this.guard = settings.get(OutboundSettings.EGRESS_ALLOW);
        this.localRoots = settings.get(SourceSettings.API_LOCAL_ROOTS).orElse(List.of());
    }

    /** Why the address is not allowed. A host that passes is checked again, by its addresses, on each connection. */
    Optional<String> objectionTo(Address address) {
        return switch (address) {
            case Address.Folder folder -> objectionToLocal(folder.path());
            case Address.OpaBundles _ -> Optional.of("a config file of OPA's cannot be used through the API");
            case Address.Bundle bundle ->
                switch (bundle.spec().location()) {
                    case BundleLocation.File(Path path) -> objectionToLocal(path);
                    case BundleLocation.Remote remote ->
                        remote.hosts().stream()
                                .flatMap(host -> objectionToHost(host).stream())
                                .findFirst();
                };
            case Address.Git git ->
                switch (git.protocol()) {
                    case FILE -> objectionToLocal(Path.of(git.url().getPath()));
                    case GIT -> Optional.of("git:// cannot be used through the API; use https or SSH");
                    case HTTP -> objectionToHost(git.host());
                    case SSH ->
                        git.credentials() instanceof Credentials.Ssh
                                ? objectionToHost(git.host())
                                : Optional.of("an SSH source from the API needs its own ssh.key and ssh.knownHosts");
                };
        };
    }

    private Optional<String> objectionToHost(String host) {
        return guard.couldAllow(host)
                ? Optional.empty()
                : Optional.of(OutboundSettings.EGRESS_ALLOW + " does not allow the host " + host);
    }

    private Optional<String> objectionToLocal(Path path) {
        return localRoots.stream().anyMatch(root -> isInside(path, root))
                ? Optional.empty()
                : Optional.of(
                        "a local source from the API must exist inside a folder of " + SourceSettings.API_LOCAL_ROOTS);
    }

    /** Links and dots are resolved first. A missing path looks like a forbidden one, so that none can be probed for. */
    private static boolean isInside(Path path, Path root) {
        try {
            return path.toRealPath().startsWith(root.toRealPath());
        } catch (IOException _) {
            return false;
        }
    }
}
