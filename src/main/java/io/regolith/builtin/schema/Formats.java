package io.regolith.builtin.schema;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.encoding.Url;
import io.regolith.builtin.net.IpAddress;
import io.regolith.builtin.pattern.Regex;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The values of {@code format} that OPA checks, as leniently as it does. No pattern here backtracks or recurses. */
final class Formats {
    private static final String CLOCK = "(?:[01]?\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:[.,]\\d++)?";
    private static final String ZONE = "(?:Z|[-+](?:[01]\\d|2[0-4]):(?:[0-5]\\d|60))";
    private static final String POINTER = "(?:/(?:[^~]|~[01])*+)?";
    private static final String LABEL = "\\p{Alnum}[-\\p{Alnum}]{0,62}+(?<!-)";

    private static final Predicate<String> DATE = whole("\\d{4}-\\d\\d-\\d\\d");
    private static final Predicate<String> TIME = whole(CLOCK + ZONE + "?");
    private static final Predicate<String> AFTER_DATE = whole("T" + CLOCK + ZONE);
    private static final Predicate<String> HOSTNAME = whole(LABEL + "(?:\\." + LABEL + ")*+");
    private static final Predicate<String> UUID = whole("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){4}\\p{XDigit}{8}");
    private static final Predicate<String> JSON_POINTER = whole(POINTER);
    private static final Predicate<String> RELATIVE_POINTER = whole("(?:0|[1-9]\\d*+)(?:#|" + POINTER + ")");

    private static final int DATE_LENGTH = "2006-01-02".length();
    private static final int MAX_HOSTNAME_LENGTH = 255;

    private Formats() {}

    static boolean accepts(String format, String text, Budget budget) {
        budget.steps(text.length());
        return switch (format) {
            case "date" -> isDate(text);
            case "time" -> TIME.test(text);
            case "date-time" -> isDate(text) || TIME.test(text) || isDateAndTime(text);
            case "email", "idn-email" -> Mailbox.isOne(text);
            case "hostname" -> text.length() <= MAX_HOSTNAME_LENGTH && HOSTNAME.test(text);
            case "ipv4" -> text.contains(".") && IpAddress.parse(text) != null;
            case "ipv6" -> text.contains(":") && IpAddress.parse(text) != null;
            case "uri", "iri" -> isUrl(text, url -> !url.scheme().isEmpty());
            case "uri-reference", "iri-reference" -> isUrl(text, _ -> true);
            case "uri-template" ->
                isUrl(text, url -> url.path().lastIndexOf('{') <= url.path().lastIndexOf('}'));
            case "uuid" -> UUID.test(text);
            case "regex" -> isRegex(text, budget);
            case "json-pointer" -> JSON_POINTER.test(text);
            case "relative-json-pointer" -> RELATIVE_POINTER.test(text);
            default -> true;
        };
    }

    private static Predicate<String> whole(String regex) {
        return Pattern.compile(regex).asMatchPredicate();
    }

    private static boolean isDate(String text) {
        try {
            return DATE.test(text) && LocalDate.parse(text).toString().equals(text);
        } catch (DateTimeParseException _) {
            return false;
        }
    }

    private static boolean isDateAndTime(String text) {
        return text.length() > DATE_LENGTH
                && AFTER_DATE.test(text.substring(DATE_LENGTH))
                && isDate(text.substring(0, DATE_LENGTH));
    }

    private static boolean isUrl(String text, Predicate<Url> suitable) {
        try {
            return !text.contains("\\") && suitable.test(Url.parse(text));
        } catch (BuiltinException _) {
            return false;
        }
    }

    private static boolean isRegex(String text, Budget budget) {
        try {
            Regex.of(text, budget);
            return true;
        } catch (BuiltinException _) {
            return false;
        }
    }
}
