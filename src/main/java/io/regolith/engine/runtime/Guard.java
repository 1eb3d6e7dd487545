package io.regolith.engine.runtime;

import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;

/** A test of one value, without which a rule body cannot succeed. */
public sealed interface Guard {
    Place place();

    boolean accepts(RegoValue value);

    /** The place has a value. */
    record Defined(Place place) implements Guard {
        @Override
        public boolean accepts(RegoValue value) {
            return true;
        }
    }

    /** The value is this scalar. Bodies are indexed by these. */
    record Equals(Place place, RegoValue expected) implements Guard {
        @Override
        public boolean accepts(RegoValue value) {
            return expected.equals(value);
        }
    }

    /** The value is one of some constants. */
    record Among(Place place, RegoSet choices) implements Guard {
        @Override
        public boolean accepts(RegoValue value) {
            return choices.contains(value);
        }
    }

    /** The value is a string with this beginning and this end. */
    record Affixed(Place place, String prefix, String suffix) implements Guard {
        @Override
        public boolean accepts(RegoValue value) {
            return value instanceof RegoString text
                    && text.value().startsWith(prefix)
                    && text.value().endsWith(suffix);
        }
    }
}
