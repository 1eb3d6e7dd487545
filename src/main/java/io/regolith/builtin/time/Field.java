package io.regolith.builtin.time;

import java.util.List;

/** What a part of a Go layout stands for. A layout spells each field as it is in Monday, 2 January 2006, 15:04:05. */
enum Field {
    MONTH_NAME("January", "Jan"),
    WEEKDAY_NAME("Monday", "Mon"),
    ZONE_NAME("MST"),
    YEAR("2006", "06"),
    HOUR("15"),
    MONTH("01", "1"),
    DAY("02", "_2", "2"),
    DAY_OF_YEAR("002", "__2"),
    HOUR_OF_HALF_DAY("03", "3"),
    MINUTE("04", "4"),
    SECOND("05", "5"),
    HALF_DAY("PM", "pm"),
    OFFSET("-070000", "-07:00:00", "-0700", "-07:00", "-07", "Z070000", "Z07:00:00", "Z0700", "Z07:00", "Z07"),
    /** A point or a comma, then zeros for a fixed number of digits or nines for as many as are needed. */
    FRACTION,
    /** Any other character, which stands for itself. */
    LITERAL;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> spellings;

    Field(String... spellings) {
        this.spellings = List.of(spellings);
    }

    /** In the order in which to try them, which is also the order of the fields. */
    List<String> spellings() {
        return spellings;
    }
}
