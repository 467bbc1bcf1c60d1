package dev.weft.benchmarks;

import dev.weft.explore.search.Evaluation;
import dev.weft.explore.search.Settings;
import dev.weft.explore.search.Strategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How near ATNE comes to the true front, beside the published figures and searches that learn nothing. */
final class SearchBenchmark {
    private static final int RUNS = 5;
    private static final double ACCEPTABLE = 0.01;
    private static final int TARGET_MILLIS = 30_000;
    private static final double PUBLISHED_SAVING = 1.11;
    private static final List<String> OBJECTIVES = List.of("time", "logic");
    private static final List<String> ESTIMATES = List.of("est_time", "est_logic_pct");

    /** Meng's sample count, which is the budget here, and ADRS. */
    private record Published(String table, int samples, double adrs, List<String> estimates) {}

    /** Mining learns by itself that a throughput orders designs against their time. */
    private static final List<Published> PUBLISHED = List.of(
            new Published("mm", 241, 0.0055, ESTIMATES),
            new Published("fir", 102, 0.0062, ESTIMATES),
            new Published("hist", 271, 0.0073, List.of("est_throughput_0", "est_logic_pct")),
            new Published("bfs_sparse", 57, 0, ESTIMATES),
            new Published("bfs_dense", 134, 0.0002, ESTIMATES),
            new Published("spmv_5000", 85, 0.0012, ESTIMATES),
            new Published("spmv_500000", 292, 0.0002, ESTIMATES),
            new Published("nw", 75, 0.0003, List.of()));

    /** One search for each seed. */
    private record Runs(SearchProblem problem, Settings settings, List<List<Evaluation>> found) {
        static Runs of(SearchProblem problem, Settings settings) {
            return new Runs(
                    problem,
                    settings,
                    IntStream.rangeClosed(1, RUNS)
                            .mapToObj(seed -> problem.search(settings.withSeed(seed)))
                            .toList());
        }

        double median(ToDoubleFunction<List<Evaluation>> measure) {
            return Table.median(RUNS, run -> measure.applyAsDouble(found.get(run)));
        }

        double adrs() {
            return median(problem::adrs);
        }

        double worst() {
            return found.stream().mapToDouble(problem::adrs).max().orElseThrow();
        }

        int samplesNeeded() {
            return (int) median(run -> problem.samplesToReach(ACCEPTABLE, run));
        }
    }

    private SearchBenchmark() {}

    static void run(Table table) {
        String datasets = System.getenv("WEFT_DATASETS");
        if (datasets == null) {
            System.err.println("skipped: WEFT_DATASETS does not name the folder of measured design spaces");
        } else {
            measured(table, Path.of(datasets, "spector"));
        }
        compare(table, SearchProblem.roofline(), 200, "none");
        compare(table, SearchProblem.tiling(), 300, "none");
        compare(table, SearchProblem.million(), 200, "none");
    }

    private static void measured(Table table, Path folder) {
        time(
                table,
                SearchProblem.read(folder, "mm", OBJECTIVES, List.of()),
                PUBLISHED.get(0).samples());
        List<Runs> minable = new ArrayList<>();
        for (Published published : PUBLISHED) {
            SearchProblem problem = SearchProblem.read(folder, published.table(), OBJECTIVES, published.estimates());
            Runs runs = compare(table, problem, published.samples(), format(published.adrs()));
            if (!published.estimates().isEmpty()) {
                minable.add(runs);
            }
        }
        mining(table, minable);
    }

    /** The first search in this JVM, beside the same again. */
    private static void time(Table table, SearchProblem problem, int budget) {
        double[] millis = new double[2];
        for (int run = 0; run < millis.length; run++) {
            long start = System.nanoTime();
            problem.search(Settings.of(Strategy.ATNE).withBudget(budget));
            millis[run] = (System.nanoTime() - start) / 1e6;
        }
        String name = "ATNE on " + problem.name() + ", " + budget + " samples";
        table.add(name, millis[0], "30 s", millis[0] <= TARGET_MILLIS, "a warm JVM", millis[1]);
    }

    private static Runs compare(Table table, SearchProblem problem, int budget, String published) {
        Runs atne = Runs.of(problem, Settings.of(Strategy.ATNE).withBudget(budget));
        double random = Runs.of(problem, Settings.of(Strategy.RANDOM).withBudget(budget))
                .adrs();
        double ted = problem.adrs(problem.search(Settings.of(Strategy.TED).withBudget(budget)));
        table.heading("Space", "Designs", "Budget", "ATNE", "Worst run", "Published", "Random", "TED", "Met");
        table.row(
                problem.name(),
                problem.all().size(),
                budget,
                format(atne.adrs()),
                format(atne.worst()),
                published,
                format(random),
                format(ted),
                table.verdict(atne.adrs() <= Math.min(ACCEPTABLE, random)));
        return atne;
    }

    private static void mining(Table table, List<Runs> plain) {
        table.heading("Space", "Samples to ADRS 0.01", "With mining", "Saving", "ADRS with mining");
        double logSum = 0;
        for (Runs runs : plain) {
            Runs mined = Runs.of(runs.problem(), runs.settings().withMining(true));
            double saving = (double) runs.samplesNeeded() / mined.samplesNeeded();
            logSum += Math.log(saving);
            table.row(
                    runs.problem().name(),
                    runs.samplesNeeded(),
                    mined.samplesNeeded(),
                    Table.ratio(saving),
                    format(mined.adrs()));
        }
        table.row("geometric mean", "", "", Table.ratio(Math.exp(logSum / plain.size())), "");
        table.row("published", "", "", Table.ratio(PUBLISHED_SAVING), "");
    }

    private static String format(double adrs) {
        return String.format(Locale.ROOT, "%.4f", adrs);
    }
}
