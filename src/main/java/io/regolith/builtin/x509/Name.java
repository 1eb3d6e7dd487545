package io.regolith.builtin.x509;

import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.DerReader;
import io.regolith.builtin.keys.Oid;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** A distinguished name. Names are the same only if their bytes are. */
record Name(Bytes encoded, List<Attribute> attributes) {
    /** One part of a name, or of a request's attribute. */
    record Attribute(Oid type, RegoValue value, boolean isText) {
        static Attribute read(Der element) {
            DerReader fields = element.sequence();
            Oid type = fields.next().oid();
            Der value = fields.next();
            return new Attribute(type, GoJson.any(value), DerValues.isText(value));
        }

        RegoValue toJson() {
            return RegoObject.builder()
                    .put("Type", GoJson.arcs(type))
                    .put("Value", value)
                    .build();
        }
    }

    /** A certificate's names may hold only text, while a request's may hold any value. */
    static Name readText(Der element) {
        Name name = read(element);
        if (!name.attributes.stream().allMatch(Attribute::isText)) {
            throw Der.malformed("a part of a name is not a string");
        }
        return name;
    }

    static Name read(Der element) {
        List<Attribute> attributes = new ArrayList<>();
        for (Der part : element.sequence().remaining()) {
            attributes.addAll(part.expect(Der.SET).children().remaining(Attribute::read));
        }
        return new Name(element.encoded(), attributes);
    }

    boolean isSameAs(Name other) {
        return encoded.equals(other.encoded);
    }

    RegoValue toJson() {
        return RegoObject.builder()
                .put("CommonName", last("2.5.4.3"))
                .put("SerialNumber", last("2.5.4.5"))
                .put("Country", all("2.5.4.6"))
                .put("Locality", all("2.5.4.7"))
                .put("Province", all("2.5.4.8"))
                .put("StreetAddress", all("2.5.4.9"))
                .put("Organization", all("2.5.4.10"))
                .put("OrganizationalUnit", all("2.5.4.11"))
                .put("PostalCode", all("2.5.4.17"))
                .put("Names", GoJson.slice(attributes, Attribute::toJson))
                .put("ExtraNames", RegoNull.NULL)
                .build();
    }

    private RegoValue last(String type) {
        List<RegoValue> texts = texts(type);
        return texts.isEmpty() ? RegoString.EMPTY : texts.getLast();
    }

    private RegoValue all(String type) {
        return GoJson.slice(texts(type), text -> text);
    }

    private List<RegoValue> texts(String type) {
        return attributes.stream()
                .filter(attribute ->
                        attribute.isText() && attribute.type().text().equals(type))
                .map(Attribute::value)
                .toList();
    }
}
