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
import java.util.stream.LongStream;

/** What a search may know of a study's candidates: their knobs, the free constraints, and the estimates. */
final class ConstrainedSpace implements Space {
    /** Above this, the constraints are tested only on the designs that the search considers. */
    private static final long MOST_COUNTED = 100_000;

    private final Candidates candidates;
    private final List<Formula> constraints;
    private final List<Formula> estimates;
    private final Cancellation cancellation;

    ConstrainedSpace(StudyPlan plan, Candidates candidates, Cancellation cancellation) {
        this.candidates = candidates;
        this.cancellation = cancellation;
        constraints = plan.constraints().stream().filter(candidates::isFree).toList();
        estimates = plan.method().estimates();
    }

    /** Whether {@link #count} leaves out all that the constraints do. */
    boolean isCountExact() {
        return constraints.isEmpty() || size() <= MOST_COUNTED;
    }

    long count() {
        return constraints.isEmpty() || !isCountExact()
                ? size()
                : LongStream.range(0, size()).filter(this::admits).count();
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
