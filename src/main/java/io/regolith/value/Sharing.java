package io.regolith.value;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Decides whether the equal parts of a document become one Java object. */
interface Sharing {
    Sharing NONE = new Sharing() {};

    default RegoString string(String text) {
        return RegoString.of(text);
    }

    default Keys keys(Keys keys) {
        return keys;
    }

    /** Shares every string and every set of keys that it has seen before. */
    final class Repeats implements Sharing {
        private final Map<String, RegoString> strings = new HashMap<>();
        private final Map<Keys, Keys> shapes = new HashMap<>();

        @Override
        public RegoString string(String text) {
            return strings.computeIfAbsent(text, RegoString::of);
        }

        @Override
        public Keys keys(Keys keys) {
            return shapes.computeIfAbsent(keys, Function.identity());
        }
    }
}
