package dev.weft.explore.study;

import dev.weft.engine.study.Formula;
import dev.weft.engine.study.StudyPlan;
import dev.weft.explore.search.Knob;
import dev.weft.explore.search.Space;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** What a search may know of a study's candidates: their knobs, the free constraints, and the estimates. */
final class ConstrainedSpace implements Space {
    /** Of a model with more combinations, so many are sampled to estimate how many the constraints admit. */
    private static final long MOST_COUNTED = 100_000;

    private final Candidates candidates;
    private final List<Formula> constraints;
    private final List<Formula> estimates;
    private final Cancellation cancellation;
    private final boolean isTable;

    ConstrainedSpace(StudyPlan plan, Candidates candidates, Cancellation cancellation) {
        this.candidates = candidates;
        this.cancellation = cancellation;
        isTable = plan.table().isPresent();
        constraints = plan.constraints().stream().filter(candidates::isFree).toList();
        estimates = plan.method().estimates();
    }

    boolean isCountExact() {
        return constraints.isEmpty() || isTable || size() <= MOST_COUNTED;
    }

    /** How many designs are admitted. An estimate is the same in every run, and never rules out that there is one. */
    long count() {
        if (isCountExact()) {
            return constraints.isEmpty()
                    ? size()
                    : LongStream.range(0, size()).filter(this::admits).count();
        }
        long admitted = new SplittableRandom(0)
                .longs(MOST_COUNTED, 0, size())
                .filter(this::admits)
                .count();
        return Math.round((double) Math.max(1, admitted) / MOST_COUNTED * size());
    }

    @Override
    public List<Knob> knobs() {
        return candidates.knobs();
    }

    @Override
    public long size() {
        return candidates.size();
    }

    @Override
    public int[] levels(long design) {
        return candidates.levels(design);
    }

    @Override
    public boolean admits(long design) {
        cancellation.check();
        if (constraints.isEmpty()) {
            return true;
        }
        Map<String, Value> parameters;
        try {
            parameters = candidates.parameters(design);
        } catch (ModelException e) {
            // Its evaluation records the fault.
            return true;
        }
        return constraints.stream().allMatch(constraint -> constraint.holds(parameters, Map.of()));
    }

    @Override
    public double estimate(long design, int objective) {
        try {
            return estimates.get(objective).number(candidates.parameters(design), candidates.estimated(design));
        } catch (ModelException e) {
            // Mining leaves a design alone that has no estimate.
            return Double.NaN;
        }
    }
}
