package io.regolith.builtin.pattern;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.Budget;
import org.jspecify.annotations.Nullable;

/** The patterns used lately, shared by all policies and bounded by their memory. */
final class PatternCache {
    private static final long MAX_BYTES = 48L << 20;

    private static final Cache<Key, Regex> PATTERNS = Caffeine.newBuilder()
            .maximumWeight(MAX_BYTES)
            .<Key, Regex>weigher((key, regex) -> key.weight() + regex.weight())
            // Handing the upkeep to another thread would cost more than the matches that it follows.
            .executor(Runnable::run)
            .build();

    private PatternCache() {}

    static Regex regex(String pattern, Budget budget) {
        var key = new Key(pattern, null);
        Regex known = PATTERNS.getIfPresent(key);
        return known != null ? known : remember(key, RegexParser.parse(pattern, budget));
    }

    static Regex glob(String pattern, String delimiters) {
        var key = new Key(pattern, delimiters);
        Regex known = PATTERNS.getIfPresent(key);
        return known != null ? known : remember(key, GlobParser.parse(pattern, delimiters));
    }

    /** Parsing happens outside the cache's locks, so that one evaluation never waits for another's pattern. */
    private static Regex remember(Key key, Regex regex) {
        PATTERNS.put(key, regex);
        return regex;
    }

    private record Key(String pattern, @Nullable String globDelimiters) {
        int weight() {
            return pattern.length() + (globDelimiters == null ? 0 : globDelimiters.length());
        }
    }
}
