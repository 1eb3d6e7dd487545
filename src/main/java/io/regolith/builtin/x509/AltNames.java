package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.net.IpAddress;
import io.regolith.value.RegoObject;
import java.util.List;
import java.util.function.Function;

/** A subject's alternative names, of the four kinds that Go reads. */
record AltNames(List<String> dnsNames, List<String> emailAddresses, List<Bytes> ipAddresses, List<UriName> uris) {
    static final AltNames NONE = new AltNames(List.of(), List.of(), List.of(), List.of());

    static final int EMAIL = Der.PRIMITIVE_CONTEXT + 1;
    static final int DNS = Der.PRIMITIVE_CONTEXT + 2;
    static final int URI = Der.PRIMITIVE_CONTEXT + 6;
    static final int IP = Der.PRIMITIVE_CONTEXT + 7;

    static AltNames read(Extension extension) {
        List<Der> names = extension.content().sequence().remaining();
        return new AltNames(
                ofKind(names, DNS, DerValues::ascii),
                ofKind(names, EMAIL, DerValues::ascii),
                ofKind(names, IP, AltNames::address),
                ofKind(names, URI, UriName::read));
    }

    static <T> List<T> ofKind(List<Der> names, int kind, Function<Der, T> read) {
        return names.stream().filter(name -> name.tag() == kind).map(read).toList();
    }

    private static Bytes address(Der name) {
        byte[] address = name.content();
        if (address.length != 4 && address.length != 16) {
            throw BuiltinException.failed("an IP address cannot have " + address.length + " bytes");
        }
        return Bytes.wrap(address);
    }

    int size() {
        return dnsNames.size() + emailAddresses.size() + ipAddresses.size() + uris.size();
    }

    /** Whether a client that asked for this name or address should accept the certificate. */
    boolean coverHost(String host) {
        boolean bracketed = host.startsWith("[") && host.endsWith("]");
        IpAddress address = IpAddress.parse(bracketed ? host.substring(1, host.length() - 1) : host);
        return address == null
                ? dnsNames.stream().anyMatch(Domains.patternsCovering(host))
                : ipAddresses.stream().anyMatch(each -> IpRange.toAddress(each).equals(address));
    }

    void describe(RegoObject.Builder json) {
        json.put("DNSNames", GoJson.strings(dnsNames))
                .put("EmailAddresses", GoJson.strings(emailAddresses))
                .put("IPAddresses", GoJson.slice(ipAddresses, GoJson::address))
                .put("URIs", GoJson.slice(uris, UriName::toJson));
    }
}
