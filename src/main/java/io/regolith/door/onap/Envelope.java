package io.regolith.door.onap;

import io.regolith.http.JsonBodies;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.value.RegoValue;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * What a decision request and a data patch have in common. No policy sees the fields about time, but ONAP checks them.
 *
 * @param items the list that the request must not leave empty
 */
record Envelope(Members members, String policyName, List<RegoValue> items) {
    private static final int MAX_BYTES = 10 << 20;
    private static final Pattern TIME = Pattern.compile("\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z");
    private static final Pattern OFFSET = Pattern.compile("[+-]?([01]\\d|2[0-3]):[0-5]\\d");
    private static final Pattern ZONE = Pattern.compile("[A-Za-z_]+(/[A-Za-z_]+)?");

    /** Throws a {@link Problem} with status 400 that lists the faults. */
    static Envelope read(JsonBodies json, byte[] body, String list, String ifListIsEmpty) {
        if (body.length > MAX_BYTES) {
            throw Problem.invalid("request body too large: the limit is 10 MiB");
        }
        Members request = Members.of(json.parse(body), "the request");
        requireParsable(request, "currentDate", LocalDate::parse, "2026-01-31");
        requireParsable(request, "currentDateTime", OffsetDateTime::parse, "2026-01-31T09:30:00Z");
        List<String> faults = new ArrayList<>();
        if (request.string("currentTime")
                .filter(time -> !TIME.matcher(time).matches())
                .isPresent()) {
            faults.add("CurrentTime is invalid");
        }
        if (request.string("timeOffset")
                .filter(offset -> !OFFSET.matcher(offset).matches())
                .isPresent()) {
            faults.add("TimeOffset is invalid");
        }
        if (request.string("timeZone").filter(zone -> !isZone(zone)).isPresent()) {
            faults.add("TimeZone is invalid");
        }
        var envelope = new Envelope(request, request.string("policyName").orElse(""), request.list(list));
        if (envelope.policyName.isBlank()) {
            faults.add("PolicyName is required and cannot be empty");
        }
        if (envelope.items.isEmpty()) {
            faults.add(ifListIsEmpty);
        }
        if (!faults.isEmpty()) {
            throw Problem.invalid(String.join(", ", faults));
        }
        return envelope;
    }

    private static void requireParsable(Members request, String member, Consumer<String> parser, String example) {
        try {
            request.string(member).ifPresent(parser);
        } catch (DateTimeParseException _) {
            throw Problem.invalid("cannot parse %s; write it like %s".formatted(member, example));
        }
    }

    private static boolean isZone(String text) {
        return ZONE.matcher(text).matches() && Zones.KNOWN.contains(text);
    }

    /** Loaded with the first request that names a zone. */
    private static final class Zones {
        static final Set<String> KNOWN = ZoneId.getAvailableZoneIds();
    }
}
