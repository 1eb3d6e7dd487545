package io.regolith.builtin.pattern;

import io.regolith.builtin.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * {@code regex.globs_match}: whether two globs can match one string. OPA's library misses some overlaps and finds some
 * that do not exist, so this makes the same moves through the two globs. Unlike the library, it never makes one twice.
 */
final class GlobOverlap {
    private static final int PLACE_BYTES = 80;

    private final List<GlobTerm> left;
    private final List<GlobTerm> right;
    private final Budget budget;
    private final Set<Place> seen = new HashSet<>();
    private final Deque<Place> pending = new ArrayDeque<>();

    private GlobOverlap(List<GlobTerm> left, List<GlobTerm> right, Budget budget) {
        this.left = left;
        this.right = right;
        this.budget = budget;
    }

    /** The plain terms at both ends are compared first, and all but the innermost pair of each end are dropped. */
    static boolean exists(String leftGlob, String rightGlob, Budget budget) {
        List<GlobTerm> left = GlobTerm.parse(leftGlob, budget);
        List<GlobTerm> right = GlobTerm.parse(rightGlob, budget);
        for (int end = 0; end < 2; end++) {
            int plain = 0;
            for (; plain < Math.min(left.size(), right.size()); plain++) {
                if (left.get(plain).repeats() || right.get(plain).repeats()) {
                    break;
                }
                if (!left.get(plain).meets(right.get(plain))) {
                    return false;
                }
            }
            left = left.subList(Math.max(0, plain - 1), left.size()).reversed();
            right = right.subList(Math.max(0, plain - 1), right.size()).reversed();
        }
        return new GlobOverlap(left, right, budget).search();
    }

    private boolean search() {
        visit(new Place(true, 0, 0, false));
        while (!pending.isEmpty()) {
            Place place = pending.pop();
            List<GlobTerm> leader = place.leftLeads() ? left : right;
            List<GlobTerm> follower = place.leftLeads() ? right : left;
            if (place.follower() == follower.size()) {
                if (place.leader() + (place.absorbing() ? 1 : 0) == leader.size()) {
                    return true;
                }
            } else if (place.absorbing()) {
                absorb(place, leader, follower.get(place.follower()));
            } else if (place.leader() < leader.size()) {
                compare(place, leader.get(place.leader()), follower.get(place.follower()));
            }
        }
        return false;
    }

    private void compare(Place place, GlobTerm leading, GlobTerm following) {
        if (leading.count() == GlobTerm.Count.ANY_NUMBER) {
            visit(place.moved(0, 0, true));
        } else if (!leading.repeats() && following.repeats()) {
            visit(place.withRolesSwapped());
        } else if (leading.meets(following)) {
            visit(place.moved(leading.repeats() ? 0 : 1, 1, leading.repeats()));
            if (following.repeats()) {
                visit(place.moved(1, 0, false));
            }
        }
    }

    private void absorb(Place place, List<GlobTerm> leader, GlobTerm following) {
        if (following.meets(leader.get(place.leader()))) {
            visit(place.moved(0, 1, true));
        }
        if (place.leader() + 1 < leader.size() && following.meets(leader.get(place.leader() + 1))) {
            visit(place.moved(1, 0, false));
        }
    }

    private void visit(Place place) {
        budget.step();
        budget.require((long) seen.size() * PLACE_BYTES);
        if (seen.add(place)) {
            pending.push(place);
        }
    }

    /**
     * A position in each glob.
     *
     * @param leftLeads whose repetition goes first when both terms repeat
     * @param absorbing whether the leader's term is repeating over the follower's terms
     */
    private record Place(boolean leftLeads, int leader, int follower, boolean absorbing) {
        Place moved(int leaderSteps, int followerSteps, boolean nowAbsorbing) {
            return new Place(leftLeads, leader + leaderSteps, follower + followerSteps, nowAbsorbing);
        }

        Place withRolesSwapped() {
            return new Place(!leftLeads, /* leader= */ follower, /* follower= */ leader, absorbing);
        }

        /** A record's own hash would put a whole diagonal of places into one bucket. */
        @Override
        public int hashCode() {
            return leader * 0x9E3779B1 + 4 * follower + (leftLeads ? 2 : 0) + (absorbing ? 1 : 0);
        }
    }
}
