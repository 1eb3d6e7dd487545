package io.regolith.catalog;

import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Live data that was written piece by piece, and how much of the {@link EditLog} it takes to get it again. Immutable. */
final class Written {
    static final Written NOTHING = new Written(RegoObject.EMPTY, 0, 0, 0);

    /** Keeps a small document from being stored anew with every few writes. */
    private static final long SLACK_BYTES = 1 << 20;

    /** Bounds the rows that a start has to read. */
    private static final int MAX_EDITS = 10_000;

    private final RegoObject document;
    private final long baseWeight;
    private final long editWeight;
    private final int edits;
    private volatile WeakReference<@Nullable Content> json = new WeakReference<>(null);

    private Written(RegoObject document, long baseWeight, long editWeight, int edits) {
        this.document = document;
        this.baseWeight = baseWeight;
        this.editWeight = editWeight;
        this.edits = edits;
    }

    static Written of(RegoObject base) {
        return new Written(base, base.weight(), 0, 0);
    }

    RegoObject document() {
        return document;
    }

    Written after(List<DataEdit> changes) {
        long weight = changes.stream().mapToLong(edit -> edit.toJson().weight()).sum();
        return new Written(
                DataEdit.applyAll(changes, document), baseWeight, editWeight + weight, edits + changes.size());
    }

    /** The same document, stored as a whole. */
    Written asBase() {
        return of(document);
    }

    /** Once the edits outweigh their base, storing the document anew costs no more than they did. */
    boolean isDueForNewBase() {
        return editWeight > baseWeight + SLACK_BYTES || edits >= MAX_EDITS;
    }

    /** Only exports and listings need the text, so it is made when they ask. */
    Content json() {
        Content known = json.get();
        if (known == null) {
            known = Content.of(JsonWriter.PLAIN.toBytes(document));
            json = new WeakReference<>(known);
        }
        return known;
    }
}
