package io.regolith.builtin.time;

import io.regolith.builtin.Budget;
import io.regolith.builtin.time.Layout.Token;
import java.time.LocalDateTime;

/** Writes a moment in a {@link Layout}. */
final class TimeWriter {
    private final StringBuilder out = new StringBuilder();
    private final Moment moment;
    private final LocalDateTime time;

    private TimeWriter(Moment moment) {
        this.moment = moment;
        this.time = moment.wallClock();
    }

    static String write(Moment moment, Layout layout, Budget budget) {
        var writer = new TimeWriter(moment);
        for (int position = 0; position < layout.length(); ) {
            budget.step();
            Token token = layout.tokenAt(position);
            writer.append(token);
            position += token.length();
        }
        return writer.out.toString();
    }

    private void append(Token token) {
        switch (token.field()) {
            case LITERAL -> out.append(token.text());
            case YEAR -> appendNumber(token.length() == 2 ? time.getYear() % 100 : time.getYear(), token);
            case MONTH -> appendNumber(time.getMonthValue(), token);
            case MONTH_NAME -> out.append(token.spell(Layout.MONTHS.get(time.getMonthValue() - 1)));
            case DAY -> appendNumber(time.getDayOfMonth(), token);
            case DAY_OF_YEAR -> appendNumber(time.getDayOfYear(), token);
            case WEEKDAY_NAME ->
                out.append(token.spell(Layout.WEEKDAYS.get(time.getDayOfWeek().getValue() - 1)));
            case HOUR -> appendNumber(time.getHour(), token);
            case HOUR_OF_HALF_DAY -> appendNumber((time.getHour() + 11) % 12 + 1, token);
            case HALF_DAY -> out.append(time.getHour() >= 12 ? token.text() : token.startsWith('P') ? "AM" : "am");
            case MINUTE -> appendNumber(time.getMinute(), token);
            case SECOND -> appendNumber(time.getSecond(), token);
            case FRACTION -> appendFraction(token);
            case OFFSET -> appendOffset(token);
            case ZONE_NAME -> out.append(moment.abbreviation());
        }
    }

    private void appendNumber(int value, Token token) {
        appendPadded(value, token.length(), token.startsWith('_') ? ' ' : '0');
    }

    private void appendPadded(int value, int width, char padding) {
        String digits = Integer.toString(Math.abs(value));
        out.append(value < 0 ? "-" : "")
                .repeat(padding, Math.max(0, width - digits.length()))
                .append(digits);
    }

    private void appendFraction(Token token) {
        int start = out.length();
        out.append(token.text().charAt(0));
        appendPadded(moment.nanoOfSecond(), Layout.NANO_DIGITS, '0');
        int end = Math.min(start + token.length(), out.length());
        while (token.isTrimmed() && out.charAt(end - 1) == '0') {
            end--;
        }
        out.setLength(end == start + 1 ? start : end);
    }

    private void appendOffset(Token token) {
        int offset = moment.offset();
        if (offset == 0 && token.startsWith('Z')) {
            out.append('Z');
            return;
        }
        // Go takes the sign from the whole minutes, so less than a minute west shows as negative seconds.
        boolean west = offset / 60 < 0;
        int seconds = west ? -offset : offset;
        int[] parts = {seconds / 3600, seconds / 60 % 60, seconds % 60};
        out.append(west ? '-' : '+');
        for (int part = 0; part < token.offsetParts(); part++) {
            out.append(part > 0 && token.hasColons() ? ":" : "");
            appendPadded(parts[part], 2, '0');
        }
    }
}
