package io.regolith.source.pull;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.http.Tls;
import io.regolith.builtin.http.TlsPem;
import io.regolith.settings.Fields;
import io.regolith.settings.Secret;
import io.regolith.settings.SettingException;
import java.util.List;
import java.util.Optional;

/**
 * Whom to trust, and which certificate to show, as PEM text. Files are read for each request, so they can be renewed.
 *
 * @param authorities in the place of the system's, unless {@code alsoSystemRoots}
 */
public record ServerTls(
        boolean verify, Optional<Secret> authorities, boolean alsoSystemRoots, Optional<ClientCertificate> client) {
    static final ServerTls DEFAULT = new ServerTls(true, Optional.empty(), false, Optional.empty());

    /** A chain of certificates, leaf first, and the leaf's private key. */
    public record ClientCertificate(Secret chain, Secret key) {}

    /** Finds a mistake now, where it can be blamed on its place. */
    ServerTls checkedAt(Fields fields) {
        try {
            var _ = read();
            return this;
        } catch (SettingException unusable) {
            throw fields.invalid("is of no use: " + unusable.getMessage());
        }
    }

    /** Throws a {@link SettingException} if a file is unreadable or malformed. */
    Tls read() {
        try {
            return new Tls(
                    verify,
                    authorities.map(pem -> TlsPem.roots(pem.reveal())).orElse(List.of()),
                    alsoSystemRoots && authorities.isPresent(),
                    client
                            .map(own -> TlsPem.identity(
                                    own.chain().reveal(), own.key().reveal()))
                            .stream()
                            .toList(),
                    "");
        } catch (BuiltinException | EvaluationException malformed) {
            throw new SettingException(String.valueOf(malformed.getMessage()));
        }
    }
}
