package io.regolith.door.fleet;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an agent's request for a bundle says.
 *
 * @param knownTags the ETags of what it has
 * @param patience for how long it would wait for something else
 */
record Poll(Set<String> knownTags, Duration patience) {
    /** A revoked credential is noticed only with the next request. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

    /** OPA parts its preferences with a semicolon, and RFC 7240 with a comma. */
    private static final Pattern WAIT = Pattern.compile("(?i)(?:^|[;,])\\s*+wait\\s*+=\\s*+\"?(\\d{1,18})");

    /** From the headers {@code If-None-Match} and {@code Prefer}. A proxy that packs answers makes their tags weak. */
    static Poll of(List<String> ifNoneMatch, List<String> prefer) {
        Set<String> tags = Stream.of(String.join(",", ifNoneMatch).split(",", -1))
                .map(tag -> tag.strip().replaceFirst("^W/", ""))
                .collect(Collectors.toSet());
        Matcher wait = WAIT.matcher(String.join(",", prefer));
        long seconds = wait.find() ? Long.parseLong(wait.group(1)) : 0;
        return new Poll(tags, Duration.ofSeconds(Math.min(seconds, LONGEST_WAIT.toSeconds())));
    }
}
