package io.regolith.builtin.identifier;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code uuid.*}. */
public final class Uuids {
    /** OPA takes any one byte for each of the braces. */
    private static final Pattern FORMS = Pattern.compile(
            "(?:urn:uuid:)?(?<plain>%1$s)|%2$s(?<braced>%1$s)%2$s|(?<bare>\\p{XDigit}{32})"
                    .formatted(
                            "\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}", "[\\p{ASCII}\\x{DC80}-\\x{DCFF}]"),
            Pattern.CASE_INSENSITIVE);

    /** A UUID counts ticks of 100 ns from 15 October 1582. */
    private static final long TICKS_BEFORE_EPOCH = 122_192_928_000_000_000L;

    private static final int NANOS_PER_TICK = 100;
    private static final int NODE_BYTES = 6;
    private static final List<String> DOMAINS = List.of("Person", "Group", "Org");

    private Uuids() {}

    public static List<Builtin> all() {
        return List.of(
                // The operand only names the draw, which holds still within an evaluation.
                Builtin.of(
                                "uuid.rfc4122",
                                1,
                                _ -> RegoString.of(UUID.randomUUID().toString()))
                        .withEffect(Effect.OBSERVES),
                Builtin.of("uuid.parse", 1, Uuids::parse));
    }

    private static @Nullable RegoValue parse(Call call) {
        Matcher form = FORMS.matcher(call.string(1));
        if (!form.matches()) {
            return null;
        }
        String digits = Stream.of("plain", "braced", "bare")
                .map(form::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow()
                .replace("-", "");
        return describe(
                new UUID(HexFormat.fromHexDigitsToLong(digits, 0, 16), HexFormat.fromHexDigitsToLong(digits, 16, 32)));
    }

    private static RegoObject describe(UUID uuid) {
        RegoObject.Builder fields =
                RegoObject.builder().put("version", uuid.version()).put("variant", variant(uuid));
        if (uuid.version() == 1 || uuid.version() == 2) {
            putTimeAndNode(uuid, fields);
        }
        if (uuid.version() == 2) {
            int domain = (int) (uuid.getLeastSignificantBits() >>> 48) & 0xFF;
            fields.put("id", uuid.getMostSignificantBits() >>> 32)
                    .put("domain", domain < DOMAINS.size() ? DOMAINS.get(domain) : "Domain" + domain);
        }
        return fields.build();
    }

    private static void putTimeAndNode(UUID uuid, RegoObject.Builder fields) {
        // The JDK reads these fields only from version 1, and version 2 has them in the same places.
        var timeBased = new UUID((uuid.getMostSignificantBits() & ~0xF000L) | 0x1000L, uuid.getLeastSignificantBits());
        byte[] node = HexFormat.of().parseHex(HexFormat.of().toHexDigits(timeBased.node(), 2 * NODE_BYTES));
        String scope = (node[0] & 0b10) == 0 ? "global" : "local";
        String cast = (node[0] & 0b01) == 0 ? "unicast" : "multicast";
        // Outside the years 1678 to 2262 the time wraps around, as it does in OPA.
        fields.put("time", (timeBased.timestamp() - TICKS_BEFORE_EPOCH) * NANOS_PER_TICK)
                .put("clocksequence", timeBased.clockSequence())
                .put("nodeid", HexFormat.ofDelimiter("-").formatHex(node))
                .put("macvariables", scope + ":" + cast);
    }

    private static String variant(UUID uuid) {
        return switch (uuid.variant()) {
            case 0 -> "Reserved";
            case 2 -> "RFC4122";
            case 6 -> "Microsoft";
            default -> "Future";
        };
    }
}
