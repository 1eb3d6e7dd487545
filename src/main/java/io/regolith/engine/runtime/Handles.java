package io.regolith.engine.runtime;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.compile.Location;
import io.regolith.value.Kind;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of one evaluation, which Wasm code knows by their index here. 0 is undefined, and the policy's constants
 * come next.
 *
 * <p>The rest is a stack. What a rule body or one round of a scan puts there is dropped when it ends, with its charge
 * on the memory budget; whatever outlives it was by then added to a draft lower down. So the limit is on the memory in
 * use, and a long loop that keeps nothing never reaches it.
 */
public final class Handles {
    public static final int UNDEFINED = 0;
    public static final int FALSE = 1;
    public static final int TRUE = 2;

    private static final int INITIAL_ROOM = 64;
    private static final int BYTES_PER_STEP = 64;

    /** Sharing lets a value outweigh the memory it takes: {@code walk} repeats each part once for every level. */
    private static final int SHARING_FACTOR = 4;

    private final int constantCount;
    private @Nullable Object[] slots;
    private long[] charges;
    private int top;

    private Budget budget = Evaluation.builder(Limits.DEFAULT).build().budget();
    private long maxWeight;

    /** The constants start at handle 1, with false and true. */
    Handles(List<RegoValue> constants) {
        constantCount = 1 + constants.size();
        slots = new Object[constantCount + INITIAL_ROOM];
        charges = new long[INITIAL_ROOM];
        System.arraycopy(constants.toArray(), 0, slots, 1, constants.size());
        top = constantCount;
    }

    /** Starts an evaluation whose input and data have this weight. */
    void begin(Budget newBudget, long givenWeight) {
        budget = newBudget;
        maxWeight = Math.min(
                Integer.MAX_VALUE - 1,
                SHARING_FACTOR * (givenWeight + budget.limits().memoryBytes() / SHARING_FACTOR));
    }

    int mark() {
        return top;
    }

    void dropTo(int mark) {
        long released = 0;
        for (int handle = mark; handle < top; handle++) {
            slots[handle] = null;
            released += charges[handle - constantCount];
        }
        budget.release(released);
        top = mark;
    }

    /** A handle for a value that already exists, and so costs nothing. */
    int of(@Nullable Object value) {
        return of(value, 0);
    }

    /** A handle for a value, of which this many bytes are new. */
    int of(@Nullable Object value, long newBytes) {
        if (value == null) {
            return UNDEFINED;
        }
        if (value instanceof RegoBoolean bool) {
            return bool.value() ? TRUE : FALSE;
        }
        return push(value, newBytes);
    }

    private int push(Object value, long newBytes) {
        if (top == slots.length) {
            charges = Arrays.copyOf(charges, 2 * charges.length);
            slots = Arrays.copyOf(slots, constantCount + charges.length);
        }
        if (newBytes > 0) {
            budget.retain(newBytes);
        }
        charges[top - constantCount] = newBytes;
        slots[top] = value;
        return top++;
    }

    /** The value behind a handle, which finishes it if it was a draft. */
    RegoValue value(long handle) {
        return slots[(int) handle] instanceof RegoValue value ? value : finish((int) handle);
    }

    /** Only the input can be undefined where a value is expected. */
    @Nullable
    RegoValue valueOrUndefined(long handle) {
        return handle == UNDEFINED ? null : value(handle);
    }

    private RegoValue finish(int handle) {
        if (!(slots[handle] instanceof Draft draft)) {
            throw new IllegalStateException("handle " + handle + " holds no value");
        }
        RegoValue value = checked(draft.finish());
        budget.steps(value instanceof RegoCollection collection ? collection.size() : 1);
        slots[handle] = value;
        return value;
    }

    /** Refuses a value that would be too deep or too slow to compare or write, however little memory it takes. */
    RegoValue checked(RegoValue value) {
        if (value instanceof RegoCollection) {
            budget.requireDepth(value.depth());
            if (value.weight() > maxWeight) {
                throw budget.memoryExceeded();
            }
        }
        return value;
    }

    /** Counts the work of visiting this much of some values. */
    void visit(long weight) {
        budget.steps(1 + weight / BYTES_PER_STEP);
    }

    int get(long collection, long key) {
        Object source = slots[(int) collection];
        if (source instanceof RegoObject object && slots[(int) key] instanceof RegoString name) {
            return of(object.get(name));
        }
        RegoValue wanted = value(key);
        visit(wanted.weight());
        if (source instanceof Draft.OfObject draft) {
            return of(draft.get(wanted));
        }
        return source == null ? UNDEFINED : of(value(collection).get(wanted));
    }

    int getStored(long collection, long key) {
        RegoValue wanted = value(key);
        visit(wanted.weight());
        return of(Documents.getStored(value(collection), wanted));
    }

    boolean equal(long left, long right) {
        RegoValue first = value(left);
        RegoValue second = value(right);
        visit(Math.min(first.weight(), second.weight()));
        return first.equals(second);
    }

    int kindNumber(long handle) {
        return numberOf(value(handle).kind());
    }

    /** How OPA's Wasm names a type. */
    @SuppressWarnings("EnumOrdinal") // Kind is declared in OPA's order.
    public static int numberOf(Kind kind) {
        return kind.ordinal() + 1;
    }

    int size(long collection) {
        return of(RegoNumber.of(((RegoCollection) value(collection)).size()));
    }

    /** A scan takes three handles in a row: its cursor, the key and the value. */
    int scan(long source) {
        push(
                new Cursor(
                        valueOrUndefined(source) instanceof RegoCollection collection ? collection : RegoArray.EMPTY),
                0);
        int key = push(RegoNull.NULL, 0);
        push(RegoNull.NULL, 0);
        return key;
    }

    int next(long keyHandle) {
        int key = (int) keyHandle;
        var cursor = (Cursor) Objects.requireNonNull(slots[key - 1]);
        dropTo(key + 2);
        budget.step();
        if (cursor.position == cursor.collection.size()) {
            return UNDEFINED;
        }
        slots[key] = cursor.collection.keyAt(cursor.position);
        slots[key + 1] = cursor.collection.valueAt(cursor.position++);
        return key + 1;
    }

    int draft(Draft draft) {
        int handle = push(draft, Draft.ENTRY_BYTES);
        draft.accountedBytes = budget.usedBytes();
        return handle;
    }

    int copy(long source) {
        RegoObject base = value(source) instanceof RegoObject object ? object : RegoObject.EMPTY;
        budget.steps(base.size());
        return draft(new Draft.OfObject(base));
    }

    int add(long target, long element) {
        Draft.OfElements draft = open(target, Draft.OfElements.class);
        RegoValue value = value(element);
        visit(draft instanceof Draft.OfSet ? value.weight() : 0);
        if (draft.add(value)) {
            charge(target, draft, Draft.ENTRY_BYTES, value.weight());
        }
        return UNDEFINED;
    }

    int put(long target, long key, long entry) {
        Draft.OfObject draft = open(target, Draft.OfObject.class);
        RegoValue name = value(key);
        visit(name.weight());
        Object content = slots[(int) entry] instanceof Draft inner ? inner : value(entry);
        long weight = content instanceof Draft inner ? inner.takeGrowth() : ((RegoValue) content).weight();
        if (draft.put(name, content)) {
            charge(target, draft, Draft.ENTRY_BYTES, name.weight() + weight);
        } else {
            charge(target, draft, 0, weight);
        }
        return UNDEFINED;
    }

    /** Whether the key was free or already had this value. */
    boolean putOnce(long target, long key, long entry) {
        RegoValue value = value(entry);
        Object present = open(target, Draft.OfObject.class).get(value(key));
        if (present == null) {
            put(target, key, entry);
            return true;
        }
        visit(value.weight());
        return present instanceof RegoValue other && other.equals(value);
    }

    /** Only a rule head such as {@code p[a][b]} can reach into something finished: another head's value. */
    private <T extends Draft> T open(long handle, Class<T> type) {
        if (slots[(int) handle] instanceof Draft draft && type.isInstance(draft) && !draft.isFinished()) {
            return type.cast(draft);
        }
        throw new Conflict(Conflict.KEYS, Location.UNKNOWN);
    }

    /**
     * Moves an entry's cost to the draft that keeps it. Of its weight, no more can be new than was charged since the
     * draft began; the rest is shared with older values, such as the data.
     */
    private void charge(long handle, Draft draft, long overhead, long weight) {
        long bytes = overhead + Math.clamp(budget.usedBytes() - draft.accountedBytes, 0, weight);
        budget.retain(bytes);
        charges[(int) handle - constantCount] += bytes;
        draft.accountedBytes += bytes;
        draft.weight += overhead + weight;
        // A built-in's result can hold copies that were taken for shared, so this cannot wait until the draft is done.
        if (draft.weight > maxWeight) {
            throw budget.memoryExceeded();
        }
    }

    private static final class Cursor {
        final RegoCollection collection;
        int position;

        Cursor(RegoCollection collection) {
            this.collection = collection;
        }
    }
}
