package io.regolith.catalog;

import io.regolith.builtin.Limits;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stores written data as a base and the writes since, a row each, so that writing and catching up cost only as much as
 * was written. Only a transaction that has raised the {@link ChangeCounter} appends.
 */
@Singleton
final class EditLog {
    private static final JsonReader JSON = new JsonReader(Limits.MAX_DEPTH);

    /** A base that was stored after the policy's row was read has taken the place of all the rows that were wanted. */
    private static final String ROWS = """
            SELECT version, is_base, edits FROM data_edit
            WHERE policy_id = ?1 AND version > ?2 AND (version <= ?3 OR is_base) ORDER BY version""";

    private final EntityManager database;

    EditLog(EntityManager database) {
        this.database = database;
    }

    /**
     * Stores one write.
     *
     * @param result what the edits lead to
     */
    void append(PolicyRow policy, List<DataEdit> edits, Written result) {
        // A first write builds on a revision's data, and not on any rows that earlier revisions have left.
        boolean isBase = !policy.dataWritten || result.isDueForNewBase();
        policy.dataVersion++;
        policy.dataWritten = true;
        if (isBase) {
            database.createNativeQuery("DELETE FROM data_edit WHERE policy_id = ?1")
                    .setParameter(1, policy.id)
                    .executeUpdate();
        }
        List<DataEdit> stored =
                isBase ? List.of(new DataEdit(DataEdit.Operation.REPLACE, List.of(), result.document())) : edits;
        RegoArray json = RegoArray.copyOf(stored.stream().map(DataEdit::toJson).toList());
        database.createNativeQuery("INSERT INTO data_edit (policy_id, version, is_base, edits) VALUES (?1, ?2, ?3, ?4)")
                .setParameter(1, policy.id)
                .setParameter(2, policy.dataVersion)
                .setParameter(3, isBase)
                .setParameter(4, JsonWriter.PLAIN.toBytes(json))
                .executeUpdate();
    }

    /**
     * The data as the row names it, or a later base.
     *
     * @param known an earlier state of the same data, which spares reading all that led to it
     */
    LiveData load(PolicyRow policy, @Nullable LiveData known) {
        LiveData data = known != null && known.written() != null ? known : LiveData.written(0, Written.NOTHING);
        if (data.version() >= policy.dataVersion) {
            return data;
        }
        Written written = Objects.requireNonNull(data.written());
        long version = data.version();
        List<DataEdit> sinceBase = new ArrayList<>();
        for (Object stored : rowsAfter(version, policy)) {
            var row = (Object[]) stored;
            version = (Long) row[0];
            sinceBase.addAll(edits(version, (byte[]) row[2]));
            if ((Boolean) row[1]) {
                written = written.after(sinceBase).asBase();
                sinceBase.clear();
            }
        }
        return LiveData.written(version, written.after(sinceBase));
    }

    private List<?> rowsAfter(long version, PolicyRow policy) {
        return Transactions.call(() -> database.createNativeQuery(ROWS)
                .setParameter(1, policy.id)
                .setParameter(2, version)
                .setParameter(3, policy.dataVersion)
                .getResultList());
    }

    private static List<DataEdit> edits(long version, byte[] json) {
        try {
            return ((RegoArray) JSON.readShared(json))
                    .values().stream().map(DataEdit::fromJson).toList();
        } catch (JsonException damaged) {
            throw new IllegalStateException("the write " + version + " is not JSON", damaged);
        }
    }
}
