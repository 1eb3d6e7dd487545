package io.regolith.decision.log;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Fact;
import io.regolith.compile.Location;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoredFormatTest {
    private static final List<String> NUMBERS =
            List.of("0", "-0", "1.0", "1E+400", "0.10", "123456789012345678901234567890");

    private final Random random = new Random(6);

    @Test
    void everyPartOfARecordComesBackExactly() {
        for (int round = 0; round < 500; round++) {
            Outcome outcome =
                    switch (round % 4) {
                        case 0 -> new Outcome.Undefined();
                        case 1 ->
                            new Outcome.Failed(ErrorCode.CONFLICT, string().value(), new Location("policy.rego", 3, 1));
                        case 2 -> new Outcome.Failed(ErrorCode.DEADLINE, "", null);
                        default -> new Outcome.Defined(value(3));
                    };
            DecisionRecord record = Records.of(
                    round % 5 == 0 ? null : value(3),
                    outcome,
                    round % 3 == 0 ? List.of() : List.of(new Part(string().value(), List.of("a", "main"), outcome)),
                    new Fact("f", RegoArray.of(value(2)), value(3), null),
                    new Fact("g", RegoArray.EMPTY, null, string().value()));
            ByteBuf bytes = Unpooled.buffer();
            Detail.write(record, bytes);

            var expected =
                    new Detail(record.path(), true, record.input(), outcome, record.facts(), List.of(), record.parts());
            // The text tells 1 from 1.0, which equality does not.
            assertThat(Detail.read(ByteBufUtil.getBytes(bytes)))
                    .isEqualTo(expected)
                    .hasToString(expected.toString());
        }
    }

    @Test
    void theEncodingOfValuesStaysAsItWasStored() {
        RegoValue value = RegoArray.of(Records.json("{'a':[null,false,true,1.0]}"), RegoSet.of(RegoString.EMPTY));
        assertThat(ValueCodec.toBytes(value))
                .asHexString()
                .isEqualTo("0502" + "0701040161" + "0504000102" + "0303312E30" + "06010400");
    }

    @Test
    void aRecordIsFoundFromItsOwnTimeAndNotFromALaterOne() {
        for (int round = 0; round < 10_000; round++) {
            Instant made = Instant.ofEpochSecond(1_800_000_000L, random.nextInt(1_000_000_000));
            var id = new UUID(IdTimes.highBits(made), Long.MIN_VALUE);
            Instant shown = IdTimes.timeOf(id);

            assertThat(Duration.between(made, shown).abs()).isLessThan(Duration.ofNanos(1000));
            assertThat(IdTimes.highBits(shown)).isLessThanOrEqualTo(id.getMostSignificantBits());
            assertThat(IdTimes.highBits(shown.plusNanos(1000))).isGreaterThan(id.getMostSignificantBits());
        }
    }

    private RegoValue value(int depth) {
        return switch (random.nextInt(depth == 0 ? 4 : 7)) {
            case 0 -> RegoNull.NULL;
            case 1 -> RegoBoolean.of(random.nextBoolean());
            case 2 -> RegoNumber.parse(NUMBERS.get(random.nextInt(NUMBERS.size())));
            case 3 -> string();
            case 4 -> RegoArray.copyOf(values(depth));
            case 5 -> RegoSet.copyOf(values(depth));
            default -> {
                RegoObject.Builder object = RegoObject.builder();
                values(depth).forEach(key -> object.put(key, value(depth - 1)));
                yield object.build();
            }
        };
    }

    private List<RegoValue> values(int depth) {
        return Stream.generate(() -> value(depth - 1)).limit(random.nextInt(4)).toList();
    }

    private RegoString string() {
        byte[] bytes = new byte[random.nextInt(300)];
        random.nextBytes(bytes);
        return RegoString.ofBytes(bytes);
    }
}
