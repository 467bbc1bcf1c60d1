package dev.weft.explore.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Foretells how long a study will take, from the later half of its evaluations: the first ones warm up the JVM. */
final class Pace {
    private static final int FEWEST = 4;
    private static final Duration WARM_UP = Duration.ofSeconds(20);

    private final List<Duration> ends = new ArrayList<>();

    /** A design has been evaluated, so long after the start. */
    void note(Duration elapsed) {
        ends.add(elapsed);
    }

    /**
     * Jobs end in waves, and it takes two waves to see their pace. A slow study gets a guess before that, unless its
     * time so far may have gone into starting a cluster.
     */
    Optional<Duration> timeFor(long designs, int atOnce, boolean isLocal) {
        int enough = Math.max(FEWEST, 2 * atOnce);
        int count = ends.size();
        if (count == 0 || count < enough && (!isLocal || ends.get(count - 1).compareTo(WARM_UP) < 0)) {
            return Optional.empty();
        }
        int skipped = count < enough ? 0 : count / 2;
        Duration taken = ends.get(count - 1).minus(skipped == 0 ? Duration.ZERO : ends.get(skipped - 1));
        return Optional.of(
                taken.dividedBy(count - skipped).multipliedBy(Math.max(0, Math.min(designs, Integer.MAX_VALUE))));
    }
}
