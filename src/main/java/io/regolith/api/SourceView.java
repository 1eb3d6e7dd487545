package io.regolith.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.regolith.source.Address;
import io.regolith.source.Credentials;
import io.regolith.source.SourceSpec;
import io.regolith.source.SourceStatus;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source and how its syncs went. Of credentials and the webhook it has only the kind. */
record SourceView(
        String repository,
        String definedBy,
        @Nullable String url,
        @Nullable String path,
        @Nullable String branch,
        @Nullable String tag,
        @Nullable String folder,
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
        return new SourceView(
                spec.repository(),
                word(spec.definedBy()),
                git.map(Address::toString).orElse(null),
                git.isPresent() ? null : spec.address().toString(),
                git.flatMap(Address.Git::branch).orElse(null),
                git.flatMap(Address.Git::tag).orElse(null),
                scope.isEmpty() ? null : scope.substring(0, scope.length() - 1),
                kindOf(git.map(Address.Git::credentials).orElseGet(Credentials.None::new)),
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
