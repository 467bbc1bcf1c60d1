package dev.weft.family.array.mapper;

import dev.weft.family.array.mapper.problem.Effort;
import java.util.List;

/**
 * The II below which a search will never look: at first its bound, and later what its misses rule out. It only rises,
 * which lets a {@link CornerRace} call off a search that cannot win.
 */
final class Floor {
    /** A large loop is tried at most one below an II that it missed by this much, at this load in percent. */
    private static final int CLEAR_MISS = 2;

    private static final int HIGH_LOAD = 75;

    /** After this much work, an II that was missed by far is not tried again, nor any below it. */
    private static final long CHEAP_WORK = 3_000_000;

    private final boolean isLarge;
    private final Effort effort;
    private final List<Attempt> attempts;
    private volatile int ii;
    private int aboveMisses;
    private int bestIi = Integer.MAX_VALUE;
    private boolean climbCameNear;

    /** The attempts are the search's own list. */
    Floor(int bound, boolean isLarge, Effort effort, List<Attempt> attempts) {
        ii = bound;
        this.isLarge = isLarge;
        this.effort = effort;
        this.attempts = attempts;
    }

    /** Any thread may ask. */
    int ii() {
        return ii;
    }

    void afterAttempt(Attempt attempt) {
        bestIi = attempt.succeeded() ? attempt.ii() : bestIi;
        if (isLarge
                && isClearMiss(attempt)
                && attempt.conflicts().load() >= HIGH_LOAD
                && attempts.stream().allMatch(other -> other.ii() >= attempt.ii() || isClearMiss(other))) {
            aboveMisses = Math.max(aboveMisses, attempt.ii() - 1);
        }
        settle();
    }

    private static boolean isClearMiss(Attempt attempt) {
        return attempt.conflicts().remoteness() >= CLEAR_MISS;
    }

    /** Far misses rule IIs out only from the bottom up: a higher II is not always easier. */
    void afterClimb(int missed, int overloaded) {
        climbCameNear |= attempts.stream().anyMatch(attempt -> attempt.ii() == missed && !IiSearch.isFar(attempt));
        if (!climbCameNear) {
            ruleOut(Math.max(missed, overloaded));
        }
    }

    void ruleOut(int missed) {
        aboveMisses = Math.max(aboveMisses, missed + 1);
        settle();
    }

    private void settle() {
        if (isLarge || effort.spent() > CHEAP_WORK) {
            ii = Math.max(ii, Math.min(aboveMisses, bestIi));
        }
    }
}
