package dev.weft.family.pipeline.picture;

import dev.weft.family.pipeline.netlist.Clocks;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.sim.Observer;
import dev.weft.family.pipeline.sim.Stall;
import java.util.Optional;

/** What one node did: coarsely over the whole run, and closely in a window. Its size does not depend on the run. */
final class Timeline implements Observer.Track {
    private static final int OVERVIEW_BUCKETS = 128;

    private final Block block;
    private final Node node;
    private final Buckets overview = new Buckets(0, Clocks.CYCLE, OVERVIEW_BUCKETS);
    private final Buckets closeUp;

    /** By lane and cycle of the window; null where there is no mark. */
    private final Long[][] marks;

    // A span is held back while it grows, so that a steady stream costs two comparisons a firing.
    private State state;
    private long since;
    private long until;

    Timeline(Block block, Node node, TraceWindow window, int markedLanes) {
        this.block = block;
        this.node = node;
        closeUp = window.newBuckets();
        marks = new Long[markedLanes][window.columns()];
    }

    @Override
    public void fired(long from, long end) {
        extend(State.BUSY, from, end);
    }

    /** As for the metric {@code stalls}, the wait for the first firing is none. */
    @Override
    public void stalled(Stall cause, long from, long end) {
        if (state != null) {
            extend(State.of(cause), from, end);
        }
    }

    private void extend(State next, long from, long end) {
        if (next != state || from != until) {
            flush();
            state = next;
            since = from;
        }
        until = end;
    }

    /** A node that has stopped early gets buckets as wide as the others. */
    void finish(long end) {
        flush();
        overview.widenTo(end);
    }

    private void flush() {
        if (since < until) {
            overview.widenTo(until);
            overview.add(state, since, until);
            closeUp.add(state, since, until);
            since = until;
        }
    }

    @Override
    public boolean wantsMarks(long now) {
        return marks.length > 0 && now >= closeUp.origin() && now < closeUp.end();
    }

    @Override
    public void marked(int lane, long label, long now) {
        if (lane < marks.length) {
            marks[lane][(int) ((now - closeUp.origin()) / closeUp.width())] = label;
        }
    }

    Block block() {
        return block;
    }

    Node node() {
        return node;
    }

    Buckets overview() {
        return overview;
    }

    Buckets closeUp() {
        return closeUp;
    }

    int markedLanes() {
        return marks.length;
    }

    Optional<Long> mark(int lane, int column) {
        return Optional.ofNullable(marks[lane][column]);
    }
}
