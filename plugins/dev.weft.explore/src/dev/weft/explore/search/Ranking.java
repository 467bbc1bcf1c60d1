package dev.weft.explore.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A round's candidates, the live ones before the eliminated ones, and each kind by its promise. */
final class Ranking {
    /** For each place in a batch, how many of the best candidates are scored again after each pick. */
    private static final int SHORTLIST = 16;

    private static final Comparator<Candidate> BEST_FIRST = Comparator.comparing(Candidate::live)
            .thenComparingDouble(Candidate::score)
            .reversed();

    private final Prospects prospects;
    private final List<Candidate> candidates;

    record Candidate(long design, int row, boolean live, double feasibility, double promise) {
        /** Doubt of feasibility counts twice, since the predictions for an infeasible region are never corrected. */
        double score() {
            return promise > 0 ? promise * feasibility * feasibility : promise + feasibility - 1;
        }
    }

    Ranking(List<Candidate> candidates, Prospects prospects) {
        this.prospects = prospects;
        this.candidates = ranked(candidates);
    }

    private List<Candidate> ranked(List<Candidate> unranked) {
        return unranked.parallelStream()
                .map(each -> new Candidate(
                        each.design(), each.row(), each.live(), each.feasibility(), prospects.promise(each.row())))
                .sorted(BEST_FIRST)
                .toList();
    }

    List<Long> designs() {
        return candidates.stream().map(Candidate::design).toList();
    }

    List<Long> live() {
        return candidates.stream()
                .filter(Candidate::live)
                .map(Candidate::design)
                .toList();
    }

    /** The best candidate, then the best if that one turns out well, and so on. */
    List<Long> batch(int size) {
        List<Candidate> shortlist =
                candidates.stream().limit((long) SHORTLIST * size).toList();
        List<Long> batch = new ArrayList<>();
        while (batch.size() < size && !shortlist.isEmpty()) {
            batch.add(shortlist.get(0).design());
            prospects.assume(shortlist.get(0).row());
            shortlist = ranked(shortlist.subList(1, shortlist.size()));
        }
        return batch;
    }
}
