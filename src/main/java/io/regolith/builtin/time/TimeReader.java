package io.regolith.builtin.time;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.time.Layout.Token;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a time in a {@link Layout}, taking and refusing what Go does. What the layout leaves out is zero, or one. */
final class TimeReader {
    /** What Go takes for an abbreviation, without looking it up: a few capitals, or a signed hour. Three characters must remain. */
    private static final Pattern ZONE_NAME = Pattern.compile("""
            ChST | MeST
            | GMT (?: [+-] (?=\\d) 0*+ (?: 1\\d | 2[0-3] | \\d )? (?!\\d) )?
            | [+-] (?=\\d.) 0*+ (?: 1\\d | 2[0-3] | \\d )? (?!\\d)
            | (?: [A-Z]{3,4} T | WITA | [A-Z]{3} ) (?![A-Z])
            """, Pattern.COMMENTS | Pattern.DOTALL);

    private static final int[] MAX_OFFSET_PARTS = {24, 60, 60};
    private static final int FIRST_SHORT_YEAR_OF_1900S = 69;

    /** Go's own marker, so an offset of one second west counts as none there too. */
    private static final int ABSENT = -1;

    private final Layout layout;
    private final Cursor in;

    private int year;
    private int month = ABSENT;
    private int day = ABSENT;
    private int dayOfYear = ABSENT;
    private int hour;
    private int minute;
    private int second;
    private int nano;
    private boolean morning;
    private boolean afternoon;
    private boolean utc;
    private int offset = ABSENT;
    private @Nullable String zoneName;

    private TimeReader(Layout layout, String text) {
        this.layout = layout;
        this.in = new Cursor(text);
    }

    /**
     * The nanoseconds since the epoch.
     *
     * @param local the only zone whose abbreviations have a meaning
     */
    static long read(Layout layout, String text, Zone local, Budget budget) {
        var reader = new TimeReader(layout, text);
        for (int position = 0; position < layout.length(); ) {
            budget.step();
            Token token = layout.tokenAt(position);
            reader.read(token, position);
            position += token.length();
        }
        if (!reader.in.atEnd()) {
            throw reader.in.expected("its end");
        }
        LocalDateTime wallClock = reader.wallClock();
        return Moment.nanosOf(wallClock, reader.offset(wallClock, local));
    }

    private void read(Token token, int position) {
        switch (token.field()) {
            case LITERAL -> readLiteral(token, position);
            case YEAR -> year = token.length() == 2 ? readShortYear() : in.number(4, 4);
            case MONTH -> month = within("month", readNumber(token), 1, 12);
            case MONTH_NAME -> month = readName(Layout.MONTHS, token) + 1;
            case DAY -> day = readNumber(token);
            case DAY_OF_YEAR -> dayOfYear = readNumber(token);
            case WEEKDAY_NAME -> readName(Layout.WEEKDAYS, token);
            case HOUR -> hour = within("hour", readNumber(token), 0, 23);
            case HOUR_OF_HALF_DAY -> hour = within("hour", readNumber(token), 0, 12);
            case HALF_DAY -> readHalfDay(token);
            case MINUTE -> minute = within("minute", readNumber(token), 0, 59);
            case SECOND -> readSecond(token, position);
            case FRACTION -> readFraction(token);
            case OFFSET -> readOffset(token);
            case ZONE_NAME -> readZoneName();
        }
    }

    /** A run of spaces matches any other, and the end of the text. */
    private void readLiteral(Token token, int position) {
        if (!token.startsWith(' ')) {
            in.expect(token.text());
        } else if (!in.atEnd() && !layout.text().startsWith(" ", position - 1)) {
            do {
                in.expect(" ");
            } while (in.peek(0) == ' ');
        }
    }

    private int readNumber(Token token) {
        for (int padding = 0; token.text().charAt(padding) == '_'; padding++) {
            in.skip(" ");
        }
        return in.number(token.startsWith('0') ? token.length() : 1, Math.max(2, token.length()));
    }

    private int readShortYear() {
        int digits = in.signedNumber(2);
        return digits + (digits >= FIRST_SHORT_YEAR_OF_1900S ? 1900 : 2000);
    }

    private int readName(List<String> names, Token token) {
        for (int index = 0; index < names.size(); index++) {
            if (in.skipName(token.spell(names.get(index)))) {
                return index;
            }
        }
        throw in.expected("a name such as " + token.text());
    }

    private void readHalfDay(Token token) {
        if (in.skip(token.text())) {
            afternoon = true;
        } else {
            in.expect(token.startsWith('P') ? "AM" : "am");
            morning = true;
        }
    }

    /** Seconds may have a fraction that the layout does not mention. */
    private void readSecond(Token token, int position) {
        second = within("second", readNumber(token), 0, 59);
        if (atFraction() && layout.nextField(position + token.length()) != Field.FRACTION) {
            readWholeFraction();
        }
    }

    private void readFraction(Token token) {
        if (!token.isTrimmed()) {
            readFractionDigits(token.length() - 1);
        } else if (atFraction()) {
            readWholeFraction();
        }
    }

    private boolean atFraction() {
        return (in.peek(0) == '.' || in.peek(0) == ',') && in.isDigit(1);
    }

    private void readWholeFraction() {
        int digits = 1;
        while (in.isDigit(digits + 1)) {
            digits++;
        }
        readFractionDigits(digits);
    }

    private void readFractionDigits(int digits) {
        if (!in.skip(",")) {
            in.expect(".");
        }
        int significant = Math.min(digits, Layout.NANO_DIGITS);
        int value = within("fractional second", in.signedNumber(significant), 0, Integer.MAX_VALUE);
        nano = value * Math.powExact(10, Layout.NANO_DIGITS - significant);
        in.take(digits - significant);
    }

    private void readOffset(Token token) {
        if (token.startsWith('Z') && in.skip("Z")) {
            utc = true;
            return;
        }
        boolean west = in.skip("-");
        if (!west) {
            in.expect("+");
        }
        int seconds = 0;
        for (int part = 0; part < MAX_OFFSET_PARTS.length; part++) {
            seconds *= 60;
            if (part < token.offsetParts()) {
                in.expect(part > 0 && token.hasColons() ? ":" : "");
                seconds += within("time zone offset", in.number(2, 2), 0, MAX_OFFSET_PARTS[part]);
            }
        }
        offset = west ? -seconds : seconds;
    }

    private void readZoneName() {
        if (in.skip("UTC")) {
            utc = true;
        } else {
            zoneName = in.take(ZONE_NAME, "a time zone");
        }
    }

    private LocalDateTime wallClock() {
        int hourOfDay = hour;
        if (afternoon && hour < 12) {
            hourOfDay = hour + 12;
        } else if (morning && hour == 12) {
            hourOfDay = 0;
        }
        return date().atTime(hourOfDay, minute, second, nano);
    }

    private LocalDate date() {
        if (dayOfYear == ABSENT) {
            YearMonth yearMonth = YearMonth.of(year, month == ABSENT ? 1 : month);
            return yearMonth.atDay(day == ABSENT ? 1 : within("day", day, 1, yearMonth.lengthOfMonth()));
        }
        LocalDate date = LocalDate.ofYearDay(
                year, within("day of the year", dayOfYear, 1, Year.of(year).length()));
        if ((month != ABSENT && month != date.getMonthValue()) || (day != ABSENT && day != date.getDayOfMonth())) {
            throw BuiltinException.failed("the day of the year does not match the month and day");
        }
        return date;
    }

    private int offset(LocalDateTime wallClock, Zone local) {
        if (utc) {
            return 0;
        }
        if (offset != ABSENT) {
            return offset;
        }
        return zoneName == null ? 0 : local.offsetOf(wallClock, zoneName);
    }

    private static int within(String what, int value, int min, int max) {
        if (value < min || value > max) {
            throw BuiltinException.failed(what + " out of range");
        }
        return value;
    }
}
