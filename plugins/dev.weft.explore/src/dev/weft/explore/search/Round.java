package dev.weft.explore.search;

import dev.weft.explore.search.Ranking.Candidate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One round of ATNE's learning and elimination. Its rows are the evaluated designs, followed by the open ones. */
final class Round {
    private static final int MIN_THRESHOLD_CANDIDATES = 12;

    /** A design that is less likely than this to be feasible is eliminated. */
    private static final double MIN_FEASIBILITY = 0.05;

    private final Observations known;
    private final List<Long> open;
    private final List<Forecast> forecasts;
    private final double[] feasibility;
    private final Prospects prospects;
    private final double quantile;

    Round(Observations known, List<Long> open, Encoding encoding, Learning learning, SplittableRandom random) {
        this.known = known;
        this.open = open;
        Encoding.Features features =
                encoding.of(Stream.concat(known.designs(), open.stream()).toList());
        forecasts = known.objectives().stream()
                .map(values -> Forecast.learn(features, values, learning, random))
                .toList();
        if (known.infeasible().isEmpty()) {
            feasibility = new double[features.rows()];
            Arrays.fill(feasibility, 1);
        } else {
            feasibility = Forecast.learn(features, known.feasibility(), learning, random)
                    .mean();
        }
        prospects = new Prospects(forecasts, known.front(), random.nextLong());
        quantile = Threshold.quantile(learning.confidence());
    }

    /** @param discarded the designs that are eliminated for another reason */
    Ranking rank(LongPredicate discarded) {
        Optional<double[]> thresholds = thresholds();
        List<Candidate> candidates = IntStream.range(0, open.size())
                .mapToObj(index -> {
                    int row = known.size() + index;
                    double chance = Math.max(0, Math.min(1, feasibility[row]));
                    boolean eliminated = thresholds.isPresent()
                            && (chance < MIN_FEASIBILITY || prospects.isBeaten(row, thresholds.get()));
                    long design = open.get(index);
                    return new Candidate(design, row, !eliminated && !discarded.test(design), chance, 0);
                })
                .toList();
        return new Ranking(candidates, prospects);
    }

    /** Empty while the forests have made too few mistakes to judge them by. */
    private Optional<double[]> thresholds() {
        int[] rows = IntStream.range(0, known.feasible().size()).toArray();
        List<Threshold> thresholds = IntStream.range(0, forecasts.size())
                .mapToObj(m -> Threshold.learn(
                        forecasts.get(m).forests(), known.objectives().get(m), rows, quantile))
                .toList();
        return thresholds.stream().mapToInt(Threshold::candidates).sum() < MIN_THRESHOLD_CANDIDATES
                ? Optional.empty()
                : Optional.of(thresholds.stream().mapToDouble(Threshold::delta).toArray());
    }
}
