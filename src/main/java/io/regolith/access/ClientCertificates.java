package io.regolith.access;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.regolith.catalog.LogText;
import io.regolith.settings.Format;
import java.security.cert.CertificateException;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** Turns a client certificate, whose chain TLS has already checked, into a caller. */
public final class ClientCertificates {
    private static final int MAX_CACHED = 10_000;

    /** The tags of an email address, a DNS name and a URI among a subject's alternative names. */
    private static final Set<Integer> NAME_TAGS = Set.of(1, 2, 6);

    private final List<Entry> entries;

    /** By identity: a connection shows the same object with each request. */
    private final LoadingCache<X509Certificate, Caller> callers;

    public ClientCertificates(List<Entry> entries) {
        this.entries = entries;
        this.callers = Caffeine.newBuilder().weakKeys().maximumSize(MAX_CACHED).build(this::read);
    }

    /** One role for one name, written {@code gateway=evaluate:shop}. The name {@code *} is any certificate. */
    public record Entry(String name, Grant grant) {
        static Entry parse(String text) {
            int equals = text.lastIndexOf('=');
            if (equals < 1) {
                throw Format.mustBe("a comma list of name=role, such as gateway=evaluate");
            }
            return new Entry(
                    text.substring(0, equals).strip(),
                    Grant.FORMAT.parse(text.substring(equals + 1).strip()));
        }
    }

    /** Null if the peer showed no certificate. */
    public @Nullable Caller find(SSLSession session) {
        try {
            var certificate = (X509Certificate) session.getPeerCertificates()[0];
            certificate.checkValidity(); // A connection can outlive it.
            return callers.get(certificate);
        } catch (SSLPeerUnverifiedException _) {
            return null;
        } catch (CertificateException _) {
            throw CredentialException.invalid("the client certificate has expired");
        }
    }

    /** The caller goes by the first of its names that is listed, or else by its first. */
    private Caller read(X509Certificate certificate) throws InvalidNameException, CertificateParsingException {
        List<String> names = namesOf(certificate);
        String name = names.stream()
                .filter(candidate ->
                        entries.stream().anyMatch(entry -> entry.name().equals(candidate)))
                .findFirst()
                .orElse(names.isEmpty() ? certificate.getSubjectX500Principal().getName() : names.getFirst());
        List<Grant> grants = entries.stream()
                .filter(entry -> entry.name().equals("*") || names.contains(entry.name()))
                .map(Entry::grant)
                .toList();
        return new Caller(LogText.of(name), grants);
    }

    private static List<String> namesOf(X509Certificate certificate)
            throws InvalidNameException, CertificateParsingException {
        List<String> names = new ArrayList<>();
        for (Rdn part : new LdapName(certificate.getSubjectX500Principal().getName()).getRdns()) {
            if (part.getType().equalsIgnoreCase("CN") && part.getValue() instanceof String commonName) {
                names.add(commonName);
            }
        }
        for (List<?> other : Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of())) {
            if (other.get(0) instanceof Integer tag && NAME_TAGS.contains(tag) && other.get(1) instanceof String text) {
                names.add(text);
            }
        }
        return names;
    }
}
