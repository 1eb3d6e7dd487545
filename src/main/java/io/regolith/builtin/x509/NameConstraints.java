package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.DerReader;
import io.regolith.builtin.net.IpAddress;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoText;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The names that an authority allows in the certificates below it (RFC 5280, 4.2.1.10). */
record NameConstraints(Subtrees permitted, Subtrees excluded, boolean critical) {
    static final NameConstraints NONE = new NameConstraints(Subtrees.NONE, Subtrees.NONE, false);

    static NameConstraints read(Extension extension) {
        DerReader fields = Der.only(extension.value().toArray()).sequence();
        Subtrees permitted =
                fields.nextIf(Der.CONSTRUCTED_CONTEXT).map(Subtrees::read).orElse(Subtrees.NONE);
        Subtrees excluded =
                fields.nextIf(Der.CONSTRUCTED_CONTEXT + 1).map(Subtrees::read).orElse(Subtrees.NONE);
        fields.requireEnd();
        var constraints = new NameConstraints(permitted, excluded, extension.critical());
        if (constraints.size() == 0) {
            throw BuiltinException.failed("the name constraints are empty");
        }
        return constraints;
    }

    int size() {
        return permitted.size + excluded.size;
    }

    boolean areUnderstood() {
        return permitted.areUnderstood() && excluded.areUnderstood();
    }

    /** A name that cannot be read is never allowed, even if its kind is not constrained. */
    boolean allow(AltNames names) {
        return size() == 0
                || (names.dnsNames().stream().allMatch(name -> allowDomain(name, Subtrees::dnsDomains))
                        && names.uris().stream().allMatch(this::allowUri)
                        && names.emailAddresses().stream().allMatch(this::allowEmail)
                        && names.ipAddresses().stream().allMatch(this::allowAddress));
    }

    private boolean allowDomain(String name, Function<Subtrees, List<String>> kind) {
        return Domains.isWellFormed(name)
                && allow(kind, domain -> Domains.isWithin(name, domain), domain -> Domains.mayBeWithin(name, domain));
    }

    /** Only a domain name can be held against a constraint, so a URI with an address or no host is refused. */
    private boolean allowUri(UriName uri) {
        String host = uri.url().host();
        int port = host.indexOf(':');
        String domain = port < 0 ? host : host.substring(0, port);
        return !host.isEmpty()
                && !host.startsWith("[")
                && port == host.lastIndexOf(':')
                && IpAddress.parse(domain) == null
                && allowDomain(domain, Subtrees::uriDomains);
    }

    private boolean allowEmail(String address) {
        return Mailbox.parse(address)
                .filter(mailbox -> allow(
                        Subtrees::emails,
                        constraint -> constraint.holds(mailbox, Domains::isWithin),
                        constraint -> constraint.holds(mailbox, Domains::mayBeWithin)))
                .isPresent();
    }

    private boolean allowAddress(Bytes address) {
        Predicate<IpRange> holdsAddress = range -> range.holds(address);
        return allow(Subtrees::ipRanges, holdsAddress, holdsAddress);
    }

    private <T> boolean allow(Function<Subtrees, List<T>> kind, Predicate<T> permits, Predicate<T> excludes) {
        List<T> permittedOfKind = kind.apply(permitted);
        return (permittedOfKind.isEmpty() || permittedOfKind.stream().anyMatch(permits))
                && kind.apply(excluded).stream().noneMatch(excludes);
    }

    void describe(RegoObject.Builder json) {
        json.put("PermittedDNSDomainsCritical", critical);
        permitted.describe("Permitted", json);
        excluded.describe("Excluded", json);
    }

    /**
     * The permitted or the excluded names.
     *
     * @param size counts the kinds that Go does not read, too
     */
    record Subtrees(
            List<String> dnsDomains, List<String> uriDomains, List<Emails> emails, List<IpRange> ipRanges, int size) {
        static final Subtrees NONE = new Subtrees(List.of(), List.of(), List.of(), List.of(), 0);

        static Subtrees read(Der element) {
            List<Der> bases =
                    element.children().remaining(subtree -> subtree.sequence().next());
            return new Subtrees(
                    AltNames.ofKind(bases, AltNames.DNS, base -> domain(DerValues.ascii(base))),
                    AltNames.ofKind(bases, AltNames.URI, Subtrees::uriDomain),
                    AltNames.ofKind(bases, AltNames.EMAIL, Emails::read),
                    AltNames.ofKind(bases, AltNames.IP, IpRange::read),
                    bases.size());
        }

        private static String uriDomain(Der base) {
            String constraint = DerValues.ascii(base);
            if (IpAddress.parse(constraint) != null) {
                throw malformed(constraint);
            }
            return domain(constraint);
        }

        boolean areUnderstood() {
            return size == dnsDomains.size() + uriDomains.size() + emails.size() + ipRanges.size();
        }

        void describe(String prefix, RegoObject.Builder json) {
            json.put(prefix + "DNSDomains", GoJson.strings(dnsDomains))
                    .put(prefix + "URIDomains", GoJson.strings(uriDomains))
                    .put(prefix + "EmailAddresses", GoJson.slice(emails, each -> GoJson.string(each.text())))
                    .put(prefix + "IPRanges", GoJson.slice(ipRanges, IpRange::toJson));
        }
    }

    /** One mailbox, or else all those in the domain that the text names. */
    record Emails(String text, @Nullable Mailbox only) {
        static Emails read(Der base) {
            String text = DerValues.ascii(base);
            return text.contains("@")
                    ? new Emails(text, Mailbox.parse(text).orElseThrow(() -> malformed(text)))
                    : new Emails(domain(text), null);
        }

        boolean holds(Mailbox mailbox, BiPredicate<String, String> isWithin) {
            return only == null ? isWithin.test(mailbox.domain(), text) : only.equals(mailbox);
        }
    }

    private static String domain(String constraint) {
        if (!Domains.isWellFormedConstraint(constraint)) {
            throw malformed(constraint);
        }
        return constraint;
    }

    private static BuiltinException malformed(String constraint) {
        return BuiltinException.failed("the name constraint " + RegoText.quote(constraint) + " is malformed");
    }
}
