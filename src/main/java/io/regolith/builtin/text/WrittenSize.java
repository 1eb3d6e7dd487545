package io.regolith.builtin.text;

import io.regolith.builtin.Budget;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoText;
import io.regolith.value.RegoValue;

/** Guards the writing of a value as JSON or Rego, which escapes can make many times larger than the value. */
public final class WrittenSize {
    private static final int ESCAPE_LENGTH = 6;

    /** The writer's buffer, and the string that is copied from it. */
    private static final int BYTES_PER_CHAR = 2;

    private WrittenSize() {}

    /** Ends the evaluation unless the value's text fits its memory. */
    public static void require(RegoValue value, Budget budget) {
        measure(value, budget);
    }

    private static long measure(RegoValue value, Budget budget) {
        long length =
                switch (value) {
                    case RegoString string -> quotedLength(string.value());
                    case RegoCollection collection -> entriesLength(collection, budget);
                    case RegoNumber number
                    when !number.isLong() -> number.text().length();
                    default -> ESCAPE_LENGTH;
                };
        budget.require(length * BYTES_PER_CHAR);
        return length;
    }

    private static long entriesLength(RegoCollection collection, Budget budget) {
        long length = 2;
        for (int position = 0; position < collection.size(); position++) {
            length += measure(collection.valueAt(position), budget) + 2;
            if (collection instanceof RegoObject) {
                // JSON turns any other key into a string, and so doubles its escapes at each level.
                RegoValue key = collection.keyAt(position);
                length += measure(key, budget) * (key instanceof RegoString ? 1 : 2);
            }
            budget.require(length * BYTES_PER_CHAR);
        }
        return length;
    }

    private static long quotedLength(String text) {
        long length = 2;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            boolean plain = RegoText.isPrintable(next) && "\"\\<>&".indexOf(next) < 0;
            length += plain ? 1 : ESCAPE_LENGTH;
        }
        return length;
    }
}
