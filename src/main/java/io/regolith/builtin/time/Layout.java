package io.regolith.builtin.time;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One of Go's time layouts, read token by token as it is used, so that a long one takes no memory. */
record Layout(String text) {
    static final Layout RFC3339 = new Layout("2006-01-02T15:04:05Z07:00");
    static final Layout RFC3339_NANO = new Layout("2006-01-02T15:04:05.999999999Z07:00");

    static final List<String> MONTHS = List.of(
            "January",
            "February",
            "March",
            "April",
            "May",
            "June",
            "July",
            "August",
            "September",
            "October",
            "November",
            "December");
    static final List<String> WEEKDAYS =
            List.of("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday");

    /** A fraction of a second has no more digits than this. */
    static final int NANO_DIGITS = 9;

    private static final Map<Character, List<Token>> TOKENS_BY_INITIAL = Stream.of(Field.values())
            .flatMap(field -> field.spellings().stream().map(spelling -> new Token(field, spelling)))
            .collect(Collectors.groupingBy(token -> token.text().charAt(0)));

    /** A layout, or the name of one of the standard ones. */
    static Layout of(String text) {
        return switch (text) {
            case "ANSIC" -> new Layout("Mon Jan _2 15:04:05 2006");
            case "UnixDate" -> new Layout("Mon Jan _2 15:04:05 MST 2006");
            case "RubyDate" -> new Layout("Mon Jan 02 15:04:05 -0700 2006");
            case "RFC822" -> new Layout("02 Jan 06 15:04 MST");
            case "RFC822Z" -> new Layout("02 Jan 06 15:04 -0700");
            case "RFC850" -> new Layout("Monday, 02-Jan-06 15:04:05 MST");
            case "RFC1123" -> new Layout("Mon, 02 Jan 2006 15:04:05 MST");
            case "RFC1123Z" -> new Layout("Mon, 02 Jan 2006 15:04:05 -0700");
            case "RFC3339" -> RFC3339;
            case "RFC3339Nano" -> RFC3339_NANO;
            default -> new Layout(text);
        };
    }

    int length() {
        return text.length();
    }

    Token tokenAt(int position) {
        char initial = text.charAt(position);
        if (initial == '.' || initial == ',') {
            int end = fractionEnd(position + 1);
            return new Token(end > position + 1 ? Field.FRACTION : Field.LITERAL, text.substring(position, end));
        }
        for (Token token : TOKENS_BY_INITIAL.getOrDefault(initial, List.of())) {
            if (text.startsWith(token.text(), position) && standsAlone(token, position + token.length())) {
                return token;
            }
        }
        return new Token(Field.LITERAL, String.valueOf(initial));
    }

    /** The first field from this position on, or {@link Field#LITERAL} if there is none. */
    Field nextField(int from) {
        Field field = Field.LITERAL;
        for (int position = from; position < length() && field == Field.LITERAL; position++) {
            field = tokenAt(position).field();
        }
        return field;
    }

    /** "Month" holds no weekday, and "_2006" is an underscore and a year. */
    private boolean standsAlone(Token token, int end) {
        return switch (token.text()) {
            case "Jan", "Mon" -> at(end) < 'a' || at(end) > 'z';
            case "_2" -> !text.startsWith("006", end);
            default -> true;
        };
    }

    private int fractionEnd(int start) {
        char digit = at(start);
        int end = start;
        while ((digit == '0' || digit == '9') && at(end) == digit) {
            end++;
        }
        return at(end) >= '0' && at(end) <= '9' ? start : end;
    }

    private char at(int position) {
        return position < length() ? text.charAt(position) : '\0';
    }

    /** A field and its spelling, which gives its width and its padding. */
    record Token(Field field, String text) {
        int length() {
            return text.length();
        }

        boolean startsWith(char initial) {
            return text.charAt(0) == initial;
        }

        /** A name of a month or a weekday, cut to three letters if this token is. */
        String spell(String name) {
            return length() == 3 ? name.substring(0, 3) : name;
        }

        /** For an offset: how many of hours, minutes and seconds it has. */
        int offsetParts() {
            return hasColons() ? length() / 3 : length() / 2;
        }

        boolean hasColons() {
            return text.indexOf(':') >= 0;
        }

        /** For a fraction: whether its trailing zeros are left out. */
        boolean isTrimmed() {
            return text.charAt(1) == '9';
        }
    }
}
