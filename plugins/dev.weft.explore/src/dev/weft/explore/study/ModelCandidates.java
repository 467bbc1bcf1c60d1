package dev.weft.explore.study;

import dev.weft.engine.study.Formula;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.Trials;
import dev.weft.explore.search.Grid;
import dev.weft.explore.search.Knob;
import dev.weft.model.source.ModelException;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Every combination of a study's knobs, measured by running its design. */
final class ModelCandidates implements Candidates {
    private final StudyPlan plan;
    private final Trials trials;
    private final Workers workers;
    private final List<Long> seeds;
    private final Grid grid;

    ModelCandidates(StudyPlan plan, Trials trials, Workers workers, long usualSeed) {
        this.plan = plan;
        this.trials = trials;
        this.workers = workers;
        seeds = plan.method().seeds().isEmpty()
                ? List.of(usualSeed)
                : plan.method().seeds();
        grid = gridOf(plan);
    }

    private static Grid gridOf(StudyPlan plan) {
        try {
            return new Grid(plan.knobs().stream().map(ModelCandidates::knob).toList());
        } catch (ArithmeticException e) {
            throw new ModelException(plan.location(), "a study has fewer than 2^63 designs; vary less");
        }
    }

    private static Knob knob(StudyPlan.Knob knob) {
        List<Double> numbers = knob.values().stream()
                .flatMap(value -> Formula.numberOf(value).stream()
                        .filter(Double::isFinite)
                        .boxed())
                .toList();
        return numbers.size() == knob.values().size()
                ? Knob.numeric(knob.name(), numbers)
                : Knob.choice(knob.name(), knob.values().size());
    }

    static List<Integer> choices(StudyPlan plan, long design) {
        return Arrays.stream(gridOf(plan).levels(design)).boxed().toList();
    }

    private List<Integer> choices(long design) {
        return Arrays.stream(levels(design)).boxed().toList();
    }

    @Override
    public List<Knob> knobs() {
        return grid.knobs();
    }

    @Override
    public long size() {
        return grid.size();
    }

    @Override
    public int[] levels(long design) {
        return grid.levels(design);
    }

    @Override
    public Map<String, Value> varied(long design) {
        int[] levels = levels(design);
        Map<String, Value> values = new LinkedHashMap<>();
        for (int i = 0; i < levels.length; i++) {
            StudyPlan.Knob knob = plan.knobs().get(i);
            values.put(knob.name(), knob.values().get(levels[i]));
        }
        return values;
    }

    @Override
    public Map<String, Value> parameters(long design) {
        return trials.parameters(choices(design));
    }

    @Override
    public boolean isFree(Formula formula) {
        return formula.reads().isEmpty();
    }

    @Override
    public void measure(List<Long> designs, Consumer<Measured> finished) {
        designs.forEach(design -> seeds.forEach(seed -> workers.submit(design, choices(design), seed)));
        Map<Long, List<Workers.Done>> partial = new HashMap<>();
        for (long left = (long) designs.size() * seeds.size(); left > 0; left--) {
            Workers.Done done = workers.next();
            List<Workers.Done> own = partial.computeIfAbsent(done.design(), any -> new ArrayList<>());
            own.add(done);
            if (own.size() == seeds.size()) {
                partial.remove(done.design());
                finished.accept(new Measured(
                        done.design(),
                        own.stream()
                                .map(Workers.Done::run)
                                .sorted(Comparator.comparing(run -> seeds.indexOf(run.seed())))
                                .toList(),
                        own.stream().allMatch(Workers.Done::reused)));
            }
        }
    }
}
