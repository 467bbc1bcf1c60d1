package dev.weft.family.dataflow.offload;

import dev.weft.engine.result.Breakdown;
import dev.weft.family.dataflow.offload.control.LoopHistory;
import dev.weft.family.dataflow.offload.run.Counters;
import java.util.OptionalLong;

/**
 * When offloading a loop pays, in cycles or in energy.
 *
 * @param once what its configuration costs
 * @param onArray what an iteration costs there
 */
record Payoff(double once, double onArray, double onHost) {
    /** For a loop that has run on the array. */
    static Payoff inCycles(LoopHistory loop, Platform platform) {
        double iterations = loop.count(Counters.Event.ITERATIONS);
        return new Payoff(
                loop.configCycles() + 2.0 * platform.rules().charges().handover(),
                loop.count(Counters.Event.CYCLES) / iterations,
                loop.count(Counters.Event.INSTRUCTIONS) * platform.hostCpi() / iterations);
    }

    /** The cost of an iteration, if there are so many. */
    double perIteration(double iterations) {
        return once / iterations + onArray;
    }

    /** Empty if the array is no cheaper. */
    OptionalLong breakEven() {
        return onArray < onHost
                ? OptionalLong.of(Math.max(1, (long) Math.ceil(Breakdown.rounded(once / (onHost - onArray)))))
                : OptionalLong.empty();
    }
}
