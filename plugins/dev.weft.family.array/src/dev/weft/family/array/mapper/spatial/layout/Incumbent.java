package dev.weft.family.array.mapper.spatial.layout;

import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.grid.Link;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.model.source.Wording;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The cheapest mapping so far. It gives times to the layouts that the searches offer, and tells them when to stop. */
public final class Incumbent {
    private final MappingProblem problem;
    private final SearchOptions options;
    private final String measure;
    private final int leastIi;
    private final long start = System.nanoTime();
    private final Map<Link, Integer> links = new HashMap<>();
    private LoopMapping mapping;
    private long cost = Long.MAX_VALUE;
    private boolean cutShort;
    private Timetable untimed;

    /** The measure is the cost's name, as the watch hears it. */
    public Incumbent(MappingProblem problem, SearchOptions options, String measure, int leastIi) {
        this.problem = problem;
        this.options = options;
        this.measure = measure;
        this.leastIi = leastIi;
        problem.fabric().links().forEach(link -> links.put(link, links.size()));
    }

    /** {@link Long#MAX_VALUE} until there is a mapping. */
    public long cost() {
        return cost;
    }

    public Optional<LoopMapping> mapping() {
        return Optional.ofNullable(mapping);
    }

    /** Takes a layout that costs less than {@link #cost}, at the lowest II that it finds times for, if there is one. */
    public boolean offer(Layout layout, long itsCost) {
        Timetable timetable = new Timetable(problem, layout, options.cancellation());
        int highest = (int) Math.max(leastIi, Math.min(problem.fabric().contexts(), timetable.sequentialIi()));
        // The steps grow, so that a layout with no times is not tried at thousands of IIs.
        for (int ii = leastIi; ; ii = Math.min(highest, ii + 1 + (ii - leastIi) / Short.SIZE)) {
            Optional<long[]> times = timetable.at(ii);
            if (times.isPresent()) {
                mapping = timetable.mapping(ii, times.get(), links);
                cost = itsCost;
                options.watch().improved(measure, cost);
                return true;
            }
            if (ii == highest || mustStop()) {
                untimed = timetable;
                return false;
            }
        }
    }

    /** Why the last layout that had no times had none, with the cure. */
    public Optional<String> timingFault() {
        int contexts = problem.fabric().contexts();
        boolean pinned = problem.pins().stream().anyMatch(pin -> pin.time().isPresent());
        return Optional.ofNullable(untimed).map(timetable -> {
            if (timetable.lacksOnlyBuffers(contexts)) {
                return "operands must wait for longer than their PEs can hold them; raise `input_buffers`";
            }
            return pinned
                    ? "values arrive too late for the pinned times; drop `time` from the pins"
                    : "a recurrence and its passgates take more than " + Wording.count(contexts, "cycle")
                            + " an iteration; raise `contexts`";
        });
    }

    /** Throws if the work is cancelled. */
    public boolean mustStop() {
        options.cancellation().check();
        cutShort |= options.watch().wantsResult()
                || System.nanoTime() - start >= options.timeLimit().toNanos();
        return cutShort;
    }

    public boolean wasCutShort() {
        return cutShort;
    }
}
