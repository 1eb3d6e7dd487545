package io.regolith.decision.log;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.value.Utf8;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A record as a row of the table {@code decision}: written in the binary format of {@code COPY}, and read by JDBC. */
final class Rows {
    /** Spill files hold rows in this order, so it is a stored format. */
    static final String COLUMNS =
            "id, duration_nanos, data_version, outcome, policy, revision, door, trace_id, caller, evaluation_id, detail";

    static final int COLUMN_COUNT = COLUMNS.split(",", -1).length;
    private static final int NULL_LENGTH = -1;
    private static final HexFormat HEX = HexFormat.of();

    private Rows() {}

    static void write(DecisionRecord record, ByteBuf out) {
        Requester requester = record.requester();
        out.writeShort(COLUMN_COUNT);
        out.writeInt(2 * Long.BYTES)
                .writeLong(record.id().getMostSignificantBits())
                .writeLong(record.id().getLeastSignificantBits());
        out.writeInt(Long.BYTES).writeLong(record.duration().toNanos());
        out.writeInt(Long.BYTES).writeLong(record.dataVersion());
        out.writeInt(Short.BYTES).writeShort(OutcomeKind.of(record.outcome()).stored);
        writeText(record.policy().toString(), out);
        writeBytes(HEX.parseHex(record.revision().hash()), out);
        writeText(requester.door(), out);
        writeText(requester.traceId(), out);
        writeText(requester.caller(), out);
        writeText(requester.evaluationId(), out);

        int lengthAt = out.writerIndex();
        out.writeInt(0);
        Detail.write(record, out);
        out.setInt(lengthAt, out.writerIndex() - lengthAt - Integer.BYTES);
    }

    /** Sets the parameters of a statement that has one for each of the {@link #COLUMNS}. */
    static void bind(DecisionRecord record, PreparedStatement insert) throws SQLException {
        Requester requester = record.requester();
        ByteBuf detail = Unpooled.buffer();
        Detail.write(record, detail);
        insert.setObject(1, record.id());
        insert.setLong(2, record.duration().toNanos());
        insert.setLong(3, record.dataVersion());
        insert.setInt(4, OutcomeKind.of(record.outcome()).stored);
        insert.setString(5, record.policy().toString());
        insert.setBytes(6, HEX.parseHex(record.revision().hash()));
        insert.setString(7, requester.door());
        insert.setString(8, requester.traceId());
        insert.setBytes(9, bytes(requester.caller()));
        insert.setBytes(10, bytes(requester.evaluationId()));
        insert.setBytes(11, ByteBufUtil.getBytes(detail));
    }

    static DecisionRecord read(ResultSet row) throws SQLException {
        String[] policy = row.getString("policy").split("/", -1);
        Detail detail = Detail.read(row.getBytes("detail"));
        return new DecisionRecord(
                row.getObject("id", UUID.class),
                new Requester(
                        row.getString("door"),
                        text(row.getBytes("caller")),
                        text(row.getBytes("evaluation_id")),
                        row.getString("trace_id")),
                new PolicyId(policy[0], policy[1], policy[2], policy[3]),
                new RevisionId(HEX.formatHex(row.getBytes("revision"))),
                row.getLong("data_version"),
                detail.path(),
                detail.strict(),
                detail.input(),
                detail.outcome(),
                detail.parts(),
                detail.facts(),
                Duration.ofNanos(row.getLong("duration_nanos")),
                detail.masked());
    }

    private static void writeText(@Nullable String text, ByteBuf out) {
        if (text == null) {
            out.writeInt(NULL_LENGTH);
        } else {
            writeBytes(Utf8.encode(text), out);
        }
    }

    private static void writeBytes(byte[] bytes, ByteBuf out) {
        out.writeInt(bytes.length).writeBytes(bytes);
    }

    private static byte @Nullable [] bytes(@Nullable String text) {
        return text == null ? null : Utf8.encode(text);
    }

    private static @Nullable String text(byte @Nullable [] bytes) {
        return bytes == null ? null : Utf8.decode(bytes);
    }
}
