package io.regolith.extension;

import static io.regolith.builtin.Builtin.Type.STRING;
import static io.regolith.extension.Extensions.ask;
import static io.regolith.extension.Extensions.define;
import static io.regolith.extension.SiblingRequest.path;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.builtin.encoding.Url;
import io.regolith.builtin.encoding.UrlPart;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** {@code did.resolve}, and the conversions between a {@code did:web} identifier and its document's URL. */
final class DidFunctions {
    private static final String PREFIX = "did:web:";
    private static final String DOCUMENT = "did.json";
    private static final String WELL_KNOWN = ".well-known";

    private final Sibling resolver;

    DidFunctions(Sibling resolver) {
        this.resolver = resolver;
    }

    List<Builtin> all() {
        return List.of(
                define("did.resolve", Effect.IO, this::resolve, STRING),
                define("did_to_url", Effect.PURE, DidFunctions::toUrl, STRING),
                define("url_to_did", Effect.PURE, DidFunctions::toDid, STRING));
    }

    /** A resolution that failed is a result too, whose metadata say why. */
    private RegoValue resolve(Call call) throws SiblingException {
        return ask(call, resolver, SiblingRequest.get(path("/1.0/identifiers", call.string(1))), _ -> true);
    }

    /** The host is escaped again after decoding, so that a {@code %2F} or {@code %40} in it cannot name another. */
    private static RegoValue toUrl(Call call) {
        String did = call.string(1);
        String[] hostAndPath =
                did.startsWith(PREFIX) ? did.substring(PREFIX.length()).split(":", 2) : new String[] {""};
        if (hostAndPath[0].isEmpty()) {
            throw BuiltinException.operand(1, "must be " + PREFIX + " followed by a host");
        }
        String host = UrlPart.HOST.escape(UrlPart.PATH.unescape(hostAndPath[0]));
        String folder = hostAndPath.length == 1 ? WELL_KNOWN : hostAndPath[1].replace(':', '/');
        return RegoString.of("https://" + host + "/" + UrlPart.PATH.escape(folder) + "/" + DOCUMENT);
    }

    private static RegoValue toDid(Call call) {
        Url url = Url.parse(call.string(1));
        if (!url.scheme().equals("https") || url.host().isEmpty()) {
            throw BuiltinException.operand(1, "must be an https URL with a host");
        }
        String path = url.path();
        String folder = path.endsWith(DOCUMENT) ? path.substring(0, path.length() - DOCUMENT.length()) : path;
        var did = new StringJoiner(":", PREFIX, "").add(UrlPart.QUERY.escape(url.host()));
        Pattern.compile("/")
                .splitAsStream(folder)
                .takeWhile(segment -> !segment.equals(WELL_KNOWN))
                .filter(segment -> !segment.isEmpty())
                .forEach(segment -> did.add(UrlPart.QUERY.escape(segment)));
        return RegoString.of(did.toString());
    }
}
