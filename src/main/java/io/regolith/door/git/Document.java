package io.regolith.door.git;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.catalog.Content;
import io.regolith.compile.CompileException;
import io.regolith.http.Problem;
import io.regolith.validation.ConfigDocument;
import io.regolith.value.RegoObject;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One document, as it was saved.
 *
 * @param file where its faults are said to be
 * @param source the repository that it is synced from, or null if it came by API
 */
record Document(
        DocumentName name,
        String file,
        Content content,
        @Nullable String source) {
    /** Every decision reads the documents, and every sync checks them all. */
    private static final Cache<Content, Map<DocumentName, RegoObject>> READ =
            Caffeine.newBuilder().weakKeys().build();

    static Document fromApi(DocumentName name, byte[] body) {
        return new Document(name, name.path(), Content.of(body), null);
    }

    /** The document's value, or all its faults with their lines. */
    RegoObject read() throws CompileException {
        Map<DocumentName, RegoObject> known = READ.get(content, _ -> new ConcurrentHashMap<>());
        RegoObject value = known.get(name);
        if (value == null) {
            value = check();
            known.put(name, value);
        }
        return value;
    }

    /** For a stored document, which was sound when it was saved. If this version disagrees, nothing can be decided. */
    RegoObject value() {
        try {
            return read();
        } catch (CompileException faults) {
            String detail = "the stored %s is not valid; save it again: %s".formatted(name, faults.getMessage());
            throw new Problem(503, "documents_unavailable", detail);
        }
    }

    private RegoObject check() throws CompileException {
        ConfigDocument document = ConfigDocument.parse(file, content);
        document.refuse(Schemas.of(name.kind()).faults(document.value()));
        var value = (RegoObject) document.value();
        document.refuse(DocumentChecks.faults(name, value));
        return value;
    }
}
