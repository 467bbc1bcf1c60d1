package dev.weft.family.array.mapper.clique;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.allocate.RegisterAllocator;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import java.util.Optional;

/** The search at one II: schedules of decreasing width, and for each a clique, which is then rescheduled. */
final class CliqueSearch {
    private static final int RESTARTS = 3;
    private static final int ROUNDS_WITHOUT_GAIN = 6;

    private final MappingProblem problem;
    private final Instance instance;
    private final SearchOptions options;
    private final Effort effort;
    private final Shortages shortages;
    private final int[] leaders;
    private int attempts;

    CliqueSearch(MappingProblem problem, Instance instance, SearchOptions options, Effort effort, Shortages shortages) {
        this.problem = problem;
        this.instance = instance;
        this.options = options;
        this.effort = effort;
        this.shortages = shortages;
        leaders = WidthSchedule.byHeight(instance);
    }

    /** Makes at least one attempt, and more until so much effort is spent. */
    Optional<LoopMapping> at(int ii, long budget) {
        Optional<Window> window = Window.of(instance, ii, options.cancellation());
        if (window.isEmpty()) {
            return Optional.empty();
        }
        long end = effort.spent() + budget;
        int narrowest = (instance.graph.size() + ii - 1) / ii;
        int width = instance.fabric.size();
        do {
            WidthSchedule schedule = new WidthSchedule(instance, ii, width, window.get().soonest());
            effort.spend(50L * instance.graph.size());
            Optional<LoopMapping> mapping = attempt(ii, schedule.times(), window.get());
            if (mapping.isPresent()) {
                return mapping;
            }
            // Widths above that of the fullest slot give the same schedule.
            width = Math.min(width, schedule.widest()) - 1;
            width = width < narrowest ? instance.fabric.size() : width;
        } while (effort.spent() < end);
        return Optional.empty();
    }

    private Optional<LoopMapping> attempt(int ii, int[] times, Window window) {
        Dice dice = new Dice(options.seed(), ii, attempts++);
        Clique clique = null;
        for (int restart = 0; restart < RESTARTS && (clique == null || clique.uncovered() > 0); restart++) {
            Clique grown = new Clique(instance, ii, effort, shortages);
            Growth.grow(grown, times, effort, restart == 0 ? Optional.empty() : Optional.of(dice));
            clique = clique == null || grown.uncovered() < clique.uncovered() ? grown : clique;
        }
        Rescheduler rescheduler = new Rescheduler(clique, new Slack(clique, times, window), dice, effort, shortages);
        int fewest = clique.uncovered();
        for (int idle = 0; clique.uncovered() > 0 && idle < ROUNDS_WITHOUT_GAIN; ) {
            rescheduler.round(leaders);
            idle = clique.uncovered() < fewest ? 0 : idle + 1;
            fewest = Math.min(fewest, clique.uncovered());
        }
        return clique.uncovered() > 0
                ? Optional.empty()
                : RegisterAllocator.complete(problem, CliqueWriter.write(clique)).mapping();
    }
}
