package io.regolith.decision;

/** A bean that the {@link Decider} tells of each answer, before the door sends it. */
public interface DecisionObserver {
    /**
     * Runs on the decision's own thread, which may be an event loop, so it must neither block nor throw.
     *
     * @param nanos since the request reached the decider, any wait for a turn or for the decision log included
     */
    void answered(DecisionRequest request, Answer answer, long nanos);
}
