package dev.weft.family.network.paths;

import dev.weft.engine.family.Family;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.Verification;
import dev.weft.family.network.paths.fabric.CostKernel;
import dev.weft.family.network.paths.host.Trip;
import dev.weft.model.source.Wording;
import java.util.Optional;

/** Compares what the nodes have computed with the design's kernel, which shares no code with their programs. */
final class CostCheck {
    private final CostKernel problem;
    private final CostKernel.Direct direct;
    private final double tolerance;
    private long compared;
    private double worst;
    private Optional<String> fault = Optional.empty();

    CostCheck(CostKernel problem, CostKernel.Direct direct, double tolerance) {
        this.problem = problem;
        this.direct = direct;
        this.tolerance = tolerance;
    }

    /** A dropped trip has nothing to compare. */
    void compare(Trip walked) {
        if (!walked.isCompleted() || fault.isPresent()) {
            return;
        }
        Trip expected = direct.complete(new Trip(walked.route(), walked.owner()));
        double error = Math.abs(walked.cost() - expected.cost()) / Math.max(1, Math.abs(expected.cost()));
        if (Double.isNaN(error) || error > tolerance) {
            fail(walked, "costs " + walked.cost(), expected.cost());
        } else if (problem.hasWork() && walked.work() != expected.work()) {
            fail(walked, "takes " + Wording.count(walked.work(), "cycle") + " of work", expected.work());
        } else {
            compared++;
            worst = Math.max(worst, error);
        }
    }

    private void fail(Trip walked, String found, Number expected) {
        fault = Optional.of("the path "
                + problem.ground().describe(walked.route().withoutRepeats()) + " " + found + " on the nodes, but "
                + Wording.quote(problem.program().name()) + " gives " + expected);
    }

    Family.Simulated verdict(Verification kind, Findings findings) {
        if (compared == 0 && fault.isEmpty()) {
            findings.note("the nodes completed no path, so no cost was compared");
            return new Family.Simulated.SelfChecked(Verification.INVARIANTS, fault);
        }
        if (fault.isEmpty()) {
            findings.put(PathMetrics.COST_ERROR, worst);
        }
        return new Family.Simulated.SelfChecked(kind, fault);
    }
}
