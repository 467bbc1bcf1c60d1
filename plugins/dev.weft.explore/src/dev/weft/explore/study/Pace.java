package dev.weft.explore.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Foretells how long a study will take, from the later half of its evaluations: the first ones warm up the JVM. */
final class Pace {
    private static final int FEWEST = 4;
    private static final Duration WARM_UP = Duration.ofSeconds(20);

    private final int enough;
    private final List<Duration> ends = new ArrayList<>();

    /** Jobs end in waves, and it takes two waves to see their pace. */
    Pace(int jobs) {
        enough = Math.max(FEWEST, 2 * jobs);
    }

    /** A design has been evaluated, so long after the start. */
    void note(Duration elapsed) {
        ends.add(elapsed);
    }

    Optional<Duration> timeFor(long designs) {
        int count = ends.size();
        if (count == 0 || count < enough && ends.get(count - 1).compareTo(WARM_UP) < 0) {
            return Optional.empty();
        }
        int skipped = count < enough ? 0 : count / 2;
        Duration taken = ends.get(count - 1).minus(skipped == 0 ? Duration.ZERO : ends.get(skipped - 1));
        return Optional.of(
                taken.dividedBy(count - skipped).multipliedBy(Math.max(0, Math.min(designs, Integer.MAX_VALUE))));
    }
}
