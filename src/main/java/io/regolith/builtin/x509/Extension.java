package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.DerReader;
import io.regolith.builtin.keys.Oid;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;

/** An extension of a certificate or a request, not yet understood. */
record Extension(Oid id, boolean critical, Bytes value) {
    static final String ALT_NAMES = "2.5.29.17";

    static Extension read(Der element) {
        DerReader fields = element.sequence();
        return new Extension(
                fields.next().oid(),
                fields.nextIf(Der.BOOLEAN).map(Der::bool).orElse(false),
                Bytes.wrap(fields.next().octets()));
    }

    /** The extensions by identifier, in their order. */
    static SequencedMap<String, Extension> index(List<Extension> extensions) {
        SequencedMap<String, Extension> byId = new LinkedHashMap<>();
        for (Extension extension : extensions) {
            if (byId.put(extension.id.text(), extension) != null) {
                throw BuiltinException.failed("the extension " + extension.id.text() + " is given twice");
            }
        }
        return byId;
    }

    Der content() {
        return Der.first(value.toArray());
    }

    Extension requireNotCritical() {
        if (critical) {
            throw BuiltinException.failed("the extension " + id.text() + " must not be critical");
        }
        return this;
    }

    RegoValue toJson() {
        return RegoObject.builder()
                .put("Id", GoJson.arcs(id))
                .put("Critical", critical)
                .put("Value", GoJson.bytes(value))
                .build();
    }
}
