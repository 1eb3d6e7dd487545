package io.regolith.builtin.x509;

import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.keys.Oid;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes Go's types as its {@code encoding/json} does, because policies read these results field by field. */
final class GoJson {
    private GoJson() {}

    /** A slice that is built by appending, and so is null when it is empty. */
    static <T> RegoValue slice(List<T> elements, Function<? super T, ? extends RegoValue> write) {
        return elements.isEmpty() ? RegoNull.NULL : array(elements, write);
    }

    static <T> RegoArray array(List<T> elements, Function<? super T, ? extends RegoValue> write) {
        return RegoArray.copyOf(elements.stream().map(write).toList());
    }

    static RegoValue strings(List<String> elements) {
        return slice(elements, GoJson::string);
    }

    static RegoValue string(String text) {
        return RegoString.of(Utf8.wellFormed(text));
    }

    static RegoValue bytes(@Nullable Bytes bytes) {
        return bytes == null ? RegoNull.NULL : RegoString.of(bytes.toBase64());
    }

    static RegoValue arcs(Oid oid) {
        return array(oid.arcs(), RegoNumber::of);
    }

    static RegoValue time(OffsetDateTime time) {
        return RegoString.of(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time));
    }

    static RegoValue address(Bytes address) {
        return RegoString.of(IpRange.toAddress(address).toString());
    }

    /** A value that DER does not type in advance. Go leaves the types that it does not know as null. */
    static RegoValue any(Der element) {
        if (DerValues.isText(element)) {
            return string(DerValues.text(element));
        }
        if (DerValues.isTime(element)) {
            return time(DerValues.time(element));
        }
        return switch (element.tag()) {
            case Der.BOOLEAN -> RegoBoolean.of(element.bool());
            case Der.INTEGER -> RegoNumber.of(element.longValue());
            case Der.OCTET_STRING -> bytes(Bytes.wrap(element.octets()));
            case Der.OID -> arcs(element.oid());
            case Der.BIT_STRING -> bits(element.bits());
            default -> RegoNull.NULL;
        };
    }

    private static RegoValue bits(Der.BitString bits) {
        return RegoObject.builder()
                .put("Bytes", bytes(bits.bytes()))
                .put("BitLength", bits.bitLength())
                .build();
    }
}
