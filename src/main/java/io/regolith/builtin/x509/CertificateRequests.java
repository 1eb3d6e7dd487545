package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.DerReader;
import io.regolith.builtin.keys.Oid;
import io.regolith.builtin.keys.PublicKeyInfo;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads a PKCS #10 request into Go's {@code x509.CertificateRequest}. Its signature is not checked. */
final class CertificateRequests {
    private static final String EXTENSION_REQUEST = "1.2.840.113549.1.9.14";

    private CertificateRequests() {}

    static RegoValue describe(byte[] der) {
        Signed signed = Signed.read(Der.only(der));
        DerReader fields = signed.body().sequence();
        RegoObject.Builder json =
                RegoObject.builder().put("Version", fields.next().longValue());
        signed.describe("RawTBSCertificateRequest", json);
        Subject.of(Name.read(fields.next()), PublicKeyInfo.read(fields.next())).describe(json);

        List<Der> attributes =
                fields.next().expect(Der.CONSTRUCTED_CONTEXT).children().remaining();
        List<Extension> extensions = requestedExtensions(attributes);
        Extension altNames = Extension.index(extensions).get(Extension.ALT_NAMES);
        (altNames == null ? AltNames.NONE : AltNames.read(altNames)).describe(json);
        return json.put("Attributes", GoJson.slice(readable(attributes, CertificateRequests::attribute), each -> each))
                .put("Extensions", GoJson.slice(extensions, Extension::toJson))
                .put("ExtraExtensions", RegoNull.NULL)
                .build();
    }

    private static List<Extension> requestedExtensions(List<Der> attributes) {
        return readable(attributes, Attribute::read).stream()
                .filter(attribute -> attribute.type().text().equals(EXTENSION_REQUEST))
                .flatMap(attribute -> attribute.values().stream().limit(1))
                .flatMap(list -> list.sequence().remaining(Extension::read).stream())
                .toList();
    }

    /** Go shows only the attributes whose values are lists of typed values, as requested extensions are. */
    private static RegoValue attribute(Der element) {
        Attribute attribute = Attribute.read(element);
        return RegoObject.builder()
                .put("Type", GoJson.arcs(attribute.type()))
                .put("Value", GoJson.array(attribute.values(), CertificateRequests::typedValues))
                .build();
    }

    private static RegoValue typedValues(Der list) {
        return GoJson.array(list.sequence().remaining(Name.Attribute::read), Name.Attribute::toJson);
    }

    private static <T> List<T> readable(List<Der> attributes, Function<Der, T> read) {
        List<T> results = new ArrayList<>();
        for (Der attribute : attributes) {
            try {
                results.add(read.apply(attribute));
            } catch (BuiltinException _) {
                // Go leaves it out, and reports nothing.
            }
        }
        return results;
    }

    private record Attribute(Oid type, List<Der> values) {
        static Attribute read(Der element) {
            DerReader fields = element.sequence();
            return new Attribute(
                    fields.next().oid(),
                    fields.next().expect(Der.SET).children().remaining());
        }
    }
}
