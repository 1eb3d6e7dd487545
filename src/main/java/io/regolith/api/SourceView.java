package io.regolith.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.regolith.catalog.PolicyId;
import io.regolith.source.Address;
import io.regolith.source.Credentials;
import io.regolith.source.SourceSpec;
import io.regolith.source.SourceStatus;
import io.regolith.source.pull.BundleLocation;
import io.regolith.source.pull.BundleServer;
import io.regolith.source.pull.BundleSpec;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source and how its syncs went. Of credentials and the webhook it has only the kind. */
record SourceView(
        String repository,
        String definedBy,
        String kind,
        @Nullable String url,
        @Nullable String path,
        @Nullable String branch,
        @Nullable String tag,
        @Nullable String folder,
        @Nullable String policy,
        String credentials,
        @Nullable WebhookView webhook,
        String onDelete,
        String state,
        @Nullable String commit,
        @Nullable Instant lastAttempt,
        @Nullable Instant lastSuccess,
        List<FaultView> errors,
        List<DeletionView> deleted) {

    static SourceView of(SourceSpec spec, SourceStatus status) {
        Optional<Address.Git> git = spec.address() instanceof Address.Git found ? Optional.of(found) : Optional.empty();
        String scope = spec.scope();
        Optional<BundleServer> server = spec.address() instanceof Address.Bundle(BundleSpec bundle)
                        && bundle.location() instanceof BundleLocation.Remote remote
                ? Optional.of(remote.server())
                : Optional.empty();
        boolean hasUrl = git.isPresent() || server.isPresent();
        return new SourceView(
                spec.repository(),
                word(spec.definedBy()),
                kindOf(spec.address()),
                hasUrl ? spec.address().toString() : null,
                hasUrl ? null : spec.address().toString(),
                git.flatMap(Address.Git::branch).orElse(null),
                git.flatMap(Address.Git::tag).orElse(null),
                scope.isEmpty() ? null : scope.substring(0, scope.length() - 1),
                spec.policy().map(PolicyId::toString).orElse(null),
                git.map(Address.Git::credentials)
                        .map(SourceView::kindOf)
                        .or(() -> server.map(SourceView::kindOf))
                        .orElse("none"),
                spec.webhook()
                        .map(hook -> new WebhookView(word(hook.provider())))
                        .orElse(null),
                word(spec.onDelete()),
                word(status.state()),
                status.commit(),
                status.lastAttempt(),
                status.lastSuccess(),
                status.faults().stream().map(FaultView::of).toList(),
                status.deleted().stream().map(DeletionView::of).toList());
    }

    private static String kindOf(Address address) {
        return switch (address) {
            case Address.Git _ -> "git";
            case Address.Folder _ -> "folder";
            case Address.Bundle _ -> "bundle";
            case Address.OpaBundles _ -> "opaConfig";
        };
    }

    private static String kindOf(BundleServer server) {
        return server.bearer()
                .map(_ -> "token")
                .or(() -> server.oauth2().map(_ -> "oauth2"))
                .or(() -> server.tls().client().map(_ -> "certificate"))
                .orElse("none");
    }

    private static String kindOf(Credentials credentials) {
        return switch (credentials) {
            case Credentials.None _ -> "none";
            case Credentials.Token _ -> "token";
            case Credentials.Ssh _ -> "ssh";
        };
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    record WebhookView(String provider) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record FaultView(@Nullable String policy, String code, String message, ErrorView.@Nullable Place location) {
        static FaultView of(SourceStatus.Fault fault) {
            ErrorView error = ErrorView.of(fault.diagnostic());
            return new FaultView(fault.policy(), error.code(), error.message(), error.location());
        }
    }
}
