package io.regolith.builtin.time;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.number.Numbers;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;

/** {@code time.*}. A time operand is nanoseconds since the epoch, or {@code [nanoseconds, zone, layout]} cut short. */
public final class Times {
    /** Nanoseconds in a {@code long} reach only from 1677 to 2262. */
    private static final int MAX_YEAR = 2263;

    private Times() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of(
                        "time.now_ns",
                        0,
                        call -> RegoNumber.of(call.evaluation().nowNanos())),
                Builtin.of("time.parse_ns", 2, call -> parse(call, Layout.of(call.string(1)), call.string(2))),
                Builtin.of("time.parse_rfc3339_ns", 1, call -> parse(call, Layout.RFC3339, call.string(1))),
                Builtin.of("time.parse_duration_ns", 1, call -> RegoNumber.of(Durations.parseNanos(call.string(1)))),
                Builtin.of("time.format", 1, Times::format),
                Builtin.of("time.date", 1, Times::date),
                Builtin.of("time.clock", 1, Times::clock),
                Builtin.of("time.weekday", 1, Times::weekday),
                Builtin.of("time.add_date", 4, Times::addDate),
                Builtin.of("time.diff", 2, Times::diff));
    }

    private static RegoValue parse(Call call, Layout layout, String text) {
        return RegoNumber.of(TimeReader.read(layout, text, Zone.local(), call.budget()));
    }

    private static RegoValue format(Call call) {
        TimeOperand operand = TimeOperand.of(call, 1);
        return RegoString.of(TimeWriter.write(operand.moment(), operand.layout(), call.budget()));
    }

    private static RegoValue date(Call call) {
        LocalDateTime time = moment(call, 1).wallClock();
        return numbers(time.getYear(), time.getMonthValue(), time.getDayOfMonth());
    }

    private static RegoValue clock(Call call) {
        LocalDateTime time = moment(call, 1).wallClock();
        return numbers(time.getHour(), time.getMinute(), time.getSecond());
    }

    private static RegoValue weekday(Call call) {
        return RegoString.of(
                Layout.WEEKDAYS.get(moment(call, 1).wallClock().getDayOfWeek().getValue() - 1));
    }

    /** A day that the new month lacks runs over into the next: a month after 31 October is 1 December. */
    private static RegoValue addDate(Call call) {
        Moment moment = moment(call, 1);
        long years = call.integer(2);
        long months = call.integer(3);
        long days = call.integer(4);
        LocalDateTime start = moment.wallClock();
        LocalDateTime end;
        try {
            end = start.withDayOfMonth(1)
                    .plusYears(years)
                    .plusMonths(months)
                    .plusDays(start.getDayOfMonth() - 1L)
                    .plusDays(days);
        } catch (DateTimeException | ArithmeticException _) {
            throw Moment.outOfRange();
        }
        if (Math.abs(end.getYear()) > MAX_YEAR) {
            throw Moment.outOfRange();
        }
        return RegoNumber.of(Moment.nanosOf(end, moment.zone().offsetOf(end)));
    }

    /** The distance from years down to seconds, between the two wall clocks in the first operand's zone. */
    private static RegoValue diff(Call call) {
        Moment first = moment(call, 1);
        long second = moment(call, 2).nanos();
        LocalDateTime from = new Moment(Math.min(first.nanos(), second), first.zone()).wallClock();
        LocalDateTime to = new Moment(Math.max(first.nanos(), second), first.zone()).wallClock();
        int[] distance = {
            to.getYear() - from.getYear(),
            to.getMonthValue() - from.getMonthValue(),
            to.getDayOfMonth() - from.getDayOfMonth(),
            to.getHour() - from.getHour(),
            to.getMinute() - from.getMinute(),
            to.getSecond() - from.getSecond()
        };
        int[] perLargerUnit = {0, 12, from.toLocalDate().lengthOfMonth(), 24, 60, 60};
        for (int unit = distance.length - 1; unit > 0; unit--) {
            if (distance[unit] < 0) {
                distance[unit] += perLargerUnit[unit];
                distance[unit - 1]--;
            }
        }
        return numbers(distance);
    }

    private static Moment moment(Call call, int position) {
        return TimeOperand.of(call, position).moment();
    }

    private static RegoArray numbers(int... values) {
        var numbers = new RegoValue[values.length];
        Arrays.setAll(numbers, index -> RegoNumber.of(values[index]));
        return RegoArray.of(numbers);
    }

    private record TimeOperand(Moment moment, Layout layout) {
        static TimeOperand of(Call call, int position) {
            List<RegoValue> parts = call.value(position) instanceof RegoArray array && !array.isEmpty()
                    ? array.values()
                    : List.of(call.value(position));
            if (!(parts.getFirst() instanceof RegoNumber timestamp)) {
                throw BuiltinException.operandType(position, parts.getFirst(), "number", "[number, string]");
            }
            Zone zone = Zone.named(optionalString(parts, 1, position));
            String layout = optionalString(parts, 2, position);
            long nanos = Numbers.roundedToLong(timestamp, call.budget())
                    .orElseThrow(() -> BuiltinException.failed("the timestamp is too big or has a fraction"));
            return new TimeOperand(new Moment(nanos, zone), layout.isEmpty() ? Layout.RFC3339_NANO : Layout.of(layout));
        }

        private static String optionalString(List<RegoValue> parts, int index, int position) {
            if (index >= parts.size()) {
                return "";
            }
            if (parts.get(index) instanceof RegoString text) {
                return text.value();
            }
            throw BuiltinException.operand(position, "must have a string at index " + index);
        }
    }
}
