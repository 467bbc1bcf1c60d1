package dev.weft.family.network.tasks.place;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Places cores one by one (Wang, Sui and Jiang): the one with the most neighbours on a site with the most neighbours,
 * and then each time the one with the most bandwidth to those placed, where it adds least.
 */
final class Construction {
    private Construction() {}

    static int[] of(Problem problem) {
        int[] siteOf = problem.pins.clone();
        boolean[] taken = problem.pinnedSites();
        int[] adjacent = Arrays.stream(problem.hops)
                .mapToInt(row -> (int) IntStream.range(0, row.length)
                        .filter(site -> row[site] == 1)
                        .count())
                .toArray();
        for (int core : problem.byAttachment(each -> problem.neighbours[each].length)) {
            boolean isFirst = problem.neighbours[core].length > 0
                    && Arrays.stream(problem.neighbours[core]).allMatch(other -> siteOf[other] == Problem.NONE);
            int best = Problem.NONE;
            double least = Double.POSITIVE_INFINITY;
            for (int site = 0; site < problem.sites; site++) {
                double cost = taken[site] ? least : isFirst ? -adjacent[site] : problem.costAt(core, site, siteOf);
                if (cost < least) {
                    least = cost;
                    best = site;
                }
            }
            siteOf[core] = best;
            taken[best] = true;
        }
        return siteOf;
    }
}
