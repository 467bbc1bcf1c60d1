package dev.weft.family.array.simulate;

import java.util.List;

/** Tells a probe what a datapath and the cells around it do, in one run of a loop. Plain runs do without it. */
final class ProbedDatapath implements Sequencer.Datapath {
    private final Sequencer.Datapath datapath;
    private final long[] cells;
    private final List<List<Reading>> readings;
    private final Probe probe;
    private long cycle = -1;
    private long iterations;

    /** Unwinds a simulation that its probe has seen enough of. */
    static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Enough() {
            super(null, null, false, false);
        }
    }

    ProbedDatapath(Sequencer.Datapath datapath, long[] cells, List<List<Reading>> readings, Probe probe) {
        this.datapath = datapath;
        this.cells = cells;
        this.readings = readings;
        this.probe = probe;
    }

    @Override
    public long execute(int operation, long iteration, long[] operands) {
        long result = datapath.execute(operation, iteration, operands);
        probe.issued(operation, iteration, result);
        return result;
    }

    @Override
    public long clockEdge() {
        // The first edge comes before any cycle.
        if (cycle >= 0) {
            int ii = readings.size();
            for (Reading reading : readings.get((int) (cycle % ii))) {
                long iteration = (cycle - reading.step().time()) / ii;
                if (iteration >= 0 && iteration < iterations) {
                    probe.holds(reading, cells[reading.cell()]);
                }
            }
            if (!probe.endCycle(cycle)) {
                throw new Enough();
            }
        }
        cycle++;
        iterations = datapath.clockEdge();
        return iterations;
    }
}
