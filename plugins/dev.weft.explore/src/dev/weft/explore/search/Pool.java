package dev.weft.explore.search;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The unevaluated designs that ATNE chooses from. A space that does not fit is sampled anew each round: the better
 * candidates stay, and are joined by variations of the front's designs and by fresh ones.
 */
final class Pool {
    private final Space space;
    private final Ledger ledger;
    private final int capacity;
    private final SplittableRandom random;
    private final boolean whole;
    private final Set<Long> candidates = new LinkedHashSet<>();
    private Admitted fresh;

    Pool(Space space, Ledger ledger, int capacity, SplittableRandom random) {
        this.space = space;
        this.ledger = ledger;
        this.capacity = capacity;
        this.random = random;
        fresh = Admitted.shuffled(space, random.nextLong());
        candidates.addAll(fresh.take(capacity));
        whole = fresh.isExhausted();
    }

    /** Whether it holds every design that is left. */
    boolean isWhole() {
        return whole;
    }

    List<Long> candidates() {
        candidates.removeIf(ledger::isPaid);
        return List.copyOf(candidates);
    }

    /** @param ranked the candidates, the most promising first */
    void renew(List<Long> ranked, List<Evaluation> front) {
        if (whole) {
            return;
        }
        candidates.clear();
        ranked.stream().limit(capacity / 4).forEach(this::offer);
        for (int tries = front.isEmpty() ? 0 : capacity / 4; tries > 0; tries--) {
            offerVariation(front.get(random.nextInt(front.size())).design());
        }
        int restarts = 0;
        while (candidates.size() < capacity && restarts < 2) {
            fresh.take(capacity - candidates.size()).forEach(this::offer);
            if (fresh.isExhausted()) {
                fresh = Admitted.shuffled(space, random.nextLong());
                restarts++;
            }
        }
    }

    /** Changes a knob or two. The result has a known number only where designs are numbered as in a grid. */
    private void offerVariation(long parent) {
        List<Knob> knobs = space.knobs();
        int[] levels = space.levels(parent).clone();
        for (int changes = knobs.isEmpty() ? 0 : 1 + random.nextInt(2); changes > 0; changes--) {
            int knob = random.nextInt(levels.length);
            int count = knobs.get(knob).levels();
            int step = random.nextBoolean() ? random.nextInt(count) : random.nextBoolean() ? 1 : -1;
            levels[knob] = Math.floorMod(levels[knob] + step, count);
        }
        long design = 0;
        for (int knob = 0; knob < levels.length; knob++) {
            design = design * knobs.get(knob).levels() + levels[knob];
        }
        if (design >= 0
                && design < space.size()
                && Arrays.equals(space.levels(design), levels)
                && space.admits(design)) {
            offer(design);
        }
    }

    private void offer(long design) {
        if (!ledger.isPaid(design)) {
            candidates.add(design);
        }
    }
}
