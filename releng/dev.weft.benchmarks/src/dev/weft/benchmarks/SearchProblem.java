package dev.weft.benchmarks;

import dev.weft.explore.search.Evaluation;
import dev.weft.explore.search.Evaluator;
import dev.weft.explore.search.Goal;
import dev.weft.explore.search.Grid;
import dev.weft.explore.search.Knob;
import dev.weft.explore.search.Pareto;
import dev.weft.explore.search.Search;
import dev.weft.explore.search.Settings;
import dev.weft.explore.search.Space;
import dev.weft.explore.search.Strategy;
import dev.weft.explore.table.DesignTable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A space whose objectives are all minimised, with all its designs evaluated to judge a search by. */
record SearchProblem(String name, Space space, List<Goal> goals, Evaluator evaluator, List<Evaluation> all) {
    static SearchProblem of(String name, Space space, int objectives, Evaluator evaluator) {
        List<Goal> goals = Collections.nCopies(objectives, Goal.MINIMIZE);
        List<Evaluation> all = Search.run(space, goals, evaluator, Settings.of(Strategy.EXHAUSTIVE));
        return new SearchProblem(name, space, goals, evaluator, all);
    }

    static SearchProblem read(Path folder, String name, List<String> objectives, List<String> estimates) {
        DesignTable table = DesignTable.read(folder.resolve(name + ".csv"), List.of(), objectives, estimates);
        return of(name, table.space(), objectives.size(), table::evaluate);
    }

    /** Each objective of each design is off by up to 2%, as after place and route. */
    private static SearchProblem modelled(
            String name, List<Knob> knobs, int objectives, Function<int[], double[]> model) {
        Grid grid = new Grid(knobs);
        return of(name, grid, objectives, designs -> designs.stream()
                .map(design -> {
                    SplittableRandom noise = new SplittableRandom(design);
                    double[] values = model.apply(grid.levels(design));
                    for (int m = 0; m < values.length; m++) {
                        values[m] *= 1 + 0.02 * noise.nextDouble();
                    }
                    return Evaluation.of(design, values);
                })
                .toList());
    }

    private static Knob powersOfTwo(int levels) {
        return Knob.numeric(
                "n",
                IntStream.range(0, levels)
                        .mapToObj(level -> (double) (1 << level))
                        .toList());
    }

    private static Knob upTo(int last) {
        return Knob.numeric(
                "n", IntStream.rangeClosed(1, last).asDoubleStream().boxed().toList());
    }

    /** Compute or memory bounds the time, a choice scales both, and large designs do not fit. */
    static SearchProblem roofline() {
        List<Knob> knobs = List.of(powersOfTwo(6), upTo(4), powersOfTwo(5), powersOfTwo(5), Knob.choice("network", 4));
        double[] delay = {1.3, 1, 1.8, 1.1};
        double[] wiring = {1.2, 1.5, 1, 1.1};
        return modelled("roofline", knobs, 2, levels -> {
            double lanes = (1 << levels[0]) * (1 + levels[1]);
            double ports = 1 << levels[2];
            double buffer = 1 << levels[3];
            double time = Math.max(1000 / lanes, 600 / ports / Math.sqrt(buffer)) * delay[levels[4]] + 2 * levels[1];
            double area = 40 + (3 * lanes + 9 * ports) * wiring[levels[4]] + 5 * buffer + 12 * levels[1];
            return area > 450 ? new double[0] : new double[] {time, area};
        });
    }

    /** Tiles must divide the work, so neighbouring designs differ sharply. */
    static SearchProblem tiling() {
        return modelled("tiling", List.of(upTo(12), upTo(12), upTo(6), Knob.choice("order", 3)), 3, levels -> {
            double rows = 1 + levels[0];
            double columns = 1 + levels[1];
            double depth = 1 + levels[2];
            double passes = Math.ceil(30 / rows) * Math.ceil(22 / columns);
            double reuse = levels[3] == 0 ? rows : levels[3] == 1 ? columns : depth * 1.5;
            double time = passes * (Math.ceil(20 / depth) + rows / 2);
            double area = 30 + rows * columns * (1 + depth);
            return new double[] {time, area, time * area / 1000 + 60 / reuse};
        });
    }

    /** Six knobs of ten levels: one trades the objectives, and each of the others has a best level. */
    static SearchProblem million() {
        int[] best = {2, 7, 4, 9, 1};
        return modelled("a million designs", Collections.nCopies(6, upTo(10)), 2, levels -> {
            double waste = IntStream.range(0, best.length)
                    .mapToDouble(knob -> Math.abs(levels[knob + 1] - best[knob]))
                    .sum();
            return new double[] {(10 + waste) / (1 + levels[0]), (20 + waste) * (3 + levels[0])};
        });
    }

    List<Evaluation> search(Settings settings) {
        return Search.run(space, goals, evaluator, settings);
    }

    double adrs(List<Evaluation> found) {
        return Pareto.adrs(all, found, goals).orElse(1);
    }

    /** How many of a run's first evaluations reach an ADRS; the whole space if the run never does. */
    int samplesToReach(double target, List<Evaluation> run) {
        if (adrs(run) > target) {
            return all.size();
        }
        int low = 1;
        int high = run.size();
        while (low < high) {
            int middle = (low + high) / 2;
            if (adrs(run.subList(0, middle)) > target) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
