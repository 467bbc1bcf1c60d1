package dev.weft.family.array.mapper.clique;

import dev.weft.engine.family.SearchWatch;
import dev.weft.family.array.mapping.LoopMapping;
import java.util.Optional;

/** Raises the II in growing steps until there is a mapping to fall back on, and then lowers it one by one. */
final class IiSweep {
    private static final int QUICK_ATTEMPTS = 2;
    private static final long QUICK_EFFORT = 100_000;
    private static final int THOROUGH_ATTEMPTS = 4;
    private static final long THOROUGH_EFFORT = 2_000_000;
    private static final int FAILURES_IN_A_ROW = 2;

    private final CliqueSearch search;
    private final SearchWatch watch;
    private Optional<LoopMapping> best = Optional.empty();

    IiSweep(CliqueSearch search, SearchWatch watch) {
        this.search = search;
        this.watch = watch;
    }

    Optional<LoopMapping> best() {
        return best;
    }

    void run(int lowest, int highest) {
        if (climb(lowest, highest, QUICK_ATTEMPTS, QUICK_EFFORT)
                || climb(lowest, highest, QUICK_ATTEMPTS, THOROUGH_EFFORT)) {
            int failures = 0;
            for (int ii = best.orElseThrow().ii() - 1; ii >= lowest && failures < FAILURES_IN_A_ROW; ii--) {
                failures = maps(ii, THOROUGH_ATTEMPTS, THOROUGH_EFFORT) ? 0 : failures + 1;
            }
        }
    }

    private boolean climb(int lowest, int highest, int attempts, long effort) {
        for (int ii = lowest; ii < highest; ii += 1 + ii / 4) {
            if (maps(ii, attempts, effort)) {
                return true;
            }
        }
        return maps(highest, attempts, effort);
    }

    private boolean maps(int ii, int attempts, long effort) {
        Optional<LoopMapping> mapping = search.at(ii, attempts, effort);
        if (mapping.isPresent()) {
            best = mapping;
            watch.improved("ii", ii);
        }
        return mapping.isPresent();
    }
}
