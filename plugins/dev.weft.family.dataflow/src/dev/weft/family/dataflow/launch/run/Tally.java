package dev.weft.family.dataflow.launch.run;

import java.util.Map;
import java.util.TreeMap;

/** What the launches of one HyperOp have taken, in sums of cycles. */
public final class Tally {
    /** How often each HyperOp came next. */
    final Map<Integer, Long> successors = new TreeMap<>();

    private long launches;
    private long loading;
    private long leadIn;
    private long execution;

    void add(long start, long delivered, long firstIssue, long end) {
        launches++;
        loading += delivered - start;
        leadIn += firstIssue - start;
        execution += end - firstIssue;
    }

    public long launches() {
        return launches;
    }

    /** CHT: from the start of a launch until everything is delivered. */
    public long cht() {
        return loading;
    }

    /** PHT: from the start of a launch until the first instruction starts. */
    public long pht() {
        return leadIn;
    }

    /** FET: from then until the last instruction ends. */
    public long fet() {
        return execution;
    }

    /** SO: the time in which it runs while it is still being loaded. */
    public long so() {
        return loading - leadIn;
    }
}
