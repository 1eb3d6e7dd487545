package io.regolith.catalog;

/**
 * What else happens to a policy in the transaction that accepts its new files. Rejected files change neither its
 * owner nor its lock.
 *
 * @param takesOver whether a policy that another source owns passes to this one, rather than being turned away
 */
public record Terms(boolean takesOver, Lock lock) {
    public static final Terms USUAL = new Terms(false, Lock.KEEP);

    /** What becomes of the policy's lock. */
    public enum Lock {
        KEEP,
        SET,
        CLEAR;

        public boolean appliedTo(boolean locked) {
            return this == KEEP ? locked : this == SET;
        }
    }
}
