package dev.weft.benchmarks;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.family.Memo;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.array.ArrayDetails;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.ModuloMapper;
import dev.weft.family.array.mapping.Disturbance;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Drops random operations on random PEs, as an editor would, and maps again with a warm memo. The baseline is a search
 * from scratch with the same pins.
 */
final class EditBenchmark {
    private static final int DROPS = 4;

    /** The most rows and columns, together, that a drop crosses: any on a 4x4 array. */
    private static final int REACH = 6;

    private static final int ADVICE_RUNS = 5;
    private static final double ADVICE_MILLIS = 1000;

    private final ModuloMapper mapper = new ModuloMapper();
    private final MappingProblem unpinned;
    private final Fabric fabric;
    private final Memo memo;
    private final String name;

    /** What the drops of one method took and did. */
    private static final class Tally {
        private final List<Double> millis = new ArrayList<>();
        private final List<Double> moved = new ArrayList<>();
        private final List<Double> retimed = new ArrayList<>();
        private double iis;

        LoopMapping add(MappingProblem problem, LoopMapping before, Supplier<SearchResult> method) {
            long start = System.nanoTime();
            LoopMapping after = method.get().mapping();
            millis.add(millisSince(start));
            List<String> violations = MappingChecker.check(problem, after);
            if (!violations.isEmpty()) {
                throw new IllegalStateException(violations.toString());
            }
            Disturbance disturbance = Disturbance.between(before, after, problem.pins());
            moved.add((double) disturbance.moved());
            retimed.add((double) disturbance.retimed());
            iis += after.ii();
            return after;
        }

        double slow() {
            return percentile(millis, 90);
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "II %.2f, %.0f moved, %.0f retimed, median %.0f ms",
                    iis / millis.size(),
                    percentile(moved, 50),
                    percentile(retimed, 50),
                    percentile(millis, 50));
        }

        private static double percentile(List<Double> values, int percent) {
            return values.stream().sorted().toList().get(values.size() * percent / 100);
        }
    }

    private EditBenchmark(DesignResult result, String routing, Memo memo) {
        unpinned =
                ((ArrayDetails) result.details().orElseThrow()).loops().get(0).problem();
        fabric = unpinned.fabric();
        this.memo = memo;
        name = "%s, %dx%d, %s".formatted(result.design(), fabric.rows(), fabric.cols(), routing);
    }

    static void run(Table table) {
        each("fifty-operations.weft", benchmark -> benchmark.drops(table, 8, 150));
        each("five-hundred-operations.weft", benchmark -> {
            benchmark.drops(table, 1, 1000);
            benchmark.advice(table);
        });
    }

    private static void each(String file, Consumer<EditBenchmark> action) {
        Flow flow = new Flow(new WeftLanguage(), Extensions.onClassPath());
        for (String routing : List.of("through_pe", "crossbar")) {
            Memo memo = new Memo();
            Request request = new Request(Request.Stage.MAP, List.of(Benchmarks.DESIGNS.resolve(file)))
                    .withParameters(Map.of("routing", routing))
                    .withSearch(SearchOptions.DEFAULT.withMemo(memo));
            MappingBenchmark.results(flow, request)
                    .forEach(result -> action.accept(new EditBenchmark(result, routing, memo)));
        }
    }

    private void drops(Table table, int seeds, int targetMillis) {
        Tally repairs = new Tally();
        Tally searches = new Tally();
        Random random = new Random(1);
        for (int seed = 1; seed <= seeds; seed++) {
            SearchOptions options = new SearchOptions(seed, SearchOptions.DEFAULT.timeLimit(), Cancellation.NEVER);
            List<Pin> pins = new ArrayList<>();
            LoopMapping shown = mapper.map(unpinned, options.withMemo(memo)).mapping();
            while (pins.size() < DROPS) {
                pins.add(drop(shown, pins, random));
                MappingProblem problem = unpinned.withPins(pins);
                searches.add(problem, shown, () -> mapper.mapFromScratch(problem, options));
                shown = repairs.add(problem, shown, () -> mapper.map(problem, options.withMemo(memo)));
            }
        }
        table.add(
                "Drop in " + name + " (" + repairs + ")",
                repairs.slow(),
                targetMillis + " ms",
                repairs.slow() < targetMillis,
                "from scratch (" + searches + ")",
                searches.slow());
    }

    private Pin drop(LoopMapping shown, List<Pin> pins, Random random) {
        while (true) {
            Operation operation =
                    unpinned.graph().operation(random.nextInt(unpinned.graph().size()));
            int from = shown.placements().get(operation.index()).pe();
            int to = random.nextInt(fabric.size());
            int distance = Math.abs(fabric.row(from) - fabric.row(to)) + Math.abs(fabric.col(from) - fabric.col(to));
            if (distance > 0
                    && distance <= REACH
                    && fabric.pe(to).supports(operation.opcode())
                    && pins.stream().noneMatch(pin -> pin.operation() == operation.index())) {
                return new Pin(operation.index(), to, OptionalInt.empty(), operation.location());
            }
        }
    }

    /** Judges every PE for an operation of the frozen mapping. The baseline maps that once. */
    private void advice(Table table) {
        MappingProblem frozen = unpinned.frozenAt(
                mapper.map(unpinned, SearchOptions.DEFAULT.withMemo(memo)).mapping());
        SearchResult result = mapper.map(frozen, SearchOptions.DEFAULT);
        double mapping = Table.median(ADVICE_RUNS, run -> {
            long start = System.nanoTime();
            mapper.map(frozen, SearchOptions.DEFAULT);
            return millisSince(start);
        });
        Placements placements = new ArrayDetails(fabric, List.of(new MappedLoop(frozen, result)), Optional.empty())
                .placements()
                .orElseThrow();
        double millis = Table.median(ADVICE_RUNS, run -> {
            String operation = frozen.graph()
                    .operation(run * frozen.graph().size() / ADVICE_RUNS)
                    .name();
            long start = System.nanoTime();
            placements.sites().forEach(site -> placements.advise(Map.of(operation, site)));
            return millisSince(start);
        });
        table.add(
                "Advice on every PE in frozen " + name,
                millis,
                "1000 ms",
                millis < ADVICE_MILLIS,
                "mapping it",
                mapping);
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }
}
