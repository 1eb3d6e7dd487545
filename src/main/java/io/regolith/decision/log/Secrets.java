package io.regolith.decision.log;

import io.regolith.value.JsonWriter;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What has been hidden in one record so far. Policies copy values into results, requests and messages, so this is also
 * the mask that hides such copies.
 */
final class Secrets implements Mask {
    /** A shorter text turns up by chance. */
    private static final int SHORTEST = 4;

    /** With these two limits, looking for secrets takes time linear in the size of a record. */
    private static final int MAX_PROBES = 64;

    private static final int PROBE_LENGTH = 32;

    private final Set<String> texts = new HashSet<>();
    /** The starts of the first secrets, which are also sought inside longer texts. */
    private final List<String> probes = new ArrayList<>();

    boolean isEmpty() {
        return texts.isEmpty();
    }

    /** Remembers the strings and numbers in the value, and gives what stands in its place. */
    RegoValue hide(RegoValue value) {
        switch (value) {
            case RegoString string -> add(string.value());
            case RegoNumber number -> add(number.text());
            case RegoCollection entries -> entries.values().forEach(this::hide);
            case RegoBoolean _, RegoNull _ -> {}
        }
        return MARK;
    }

    void add(String text) {
        if (!text.isEmpty() && !text.equals(MARK.value()) && texts.add(text) && probes.size() < MAX_PROBES) {
            probes.add(text.substring(0, Math.min(text.length(), PROBE_LENGTH)));
        }
    }

    /** Whether a message could quote a secret, however short, as it is or with escapes. */
    boolean mayBeQuotedIn(String message) {
        return texts.size() > probes.size()
                || probes.stream().anyMatch(probe -> message.contains(probe) || message.contains(escaped(probe)));
    }

    @Override
    public RegoValue cover(RegoValue value, Secrets secrets) {
        boolean copy =
                switch (value) {
                    case RegoString string -> isSecret(string.value()) || containsSecret(string.value());
                    case RegoNumber number -> isSecret(number.text());
                    case RegoObject object ->
                        object.keys().stream()
                                .anyMatch(key -> key instanceof RegoString name && isSecret(name.value()));
                    case RegoCollection _, RegoBoolean _, RegoNull _ -> false;
                };
        return copy ? MARK : value;
    }

    @Override
    public Mask below(String token) {
        return this;
    }

    private boolean isSecret(String text) {
        return text.length() >= SHORTEST && texts.contains(text);
    }

    private boolean containsSecret(String text) {
        for (String probe : probes) {
            if (probe.length() >= SHORTEST && text.contains(probe)) {
                return true;
            }
        }
        return false;
    }

    private static String escaped(String text) {
        String quoted = JsonWriter.PLAIN.toText(RegoString.of(text));
        return quoted.substring(1, quoted.length() - 1);
    }
}
