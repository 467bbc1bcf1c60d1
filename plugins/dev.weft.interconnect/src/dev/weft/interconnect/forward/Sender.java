package dev.weft.interconnect.forward;

import java.util.Arrays;

/**
 * Visits the entries of a node's send list in turn, and sends one packet at a time. Each state takes a cycle, and a
 * visit is CHECK, what the entry calls for, and NEXT. A request that outlasts its timer is redirected to the chain.
 */
final class Sender extends Clock.Machine {
    static final int FREE = -1;

    /** The read side first clears the receive list. */
    private static final int RESET_CYCLES = 10;
    /** From the last state of a visit, over NEXT, to the next CHECK. */
    private static final int TO_NEXT_CHECK = 2;
    /** From START to the data, if the RAM's port reads in that cycle. */
    private static final int READ_CYCLES = 2;
    /** From the end of a burst to the change of the receive list and the sent toggle. */
    private static final int RELEASE_CYCLES = 2;

    private final Node node;
    private final int timerShift;
    private final Rota rota = new Rota(RESET_CYCLES);
    private final int[] holder = new int[Side.ALL.size()];
    private final long[] expiry = new long[Side.ALL.size()];
    /** A bit for each entry whose toggles differ. */
    private int pending;

    private State state = State.ROUTE;
    private long timeouts;

    /** The states that look at a wire or change one. The others only take their cycle. */
    private enum State {
        ROUTE,
        REQUEST,
        CANCEL,
        LASTLOOK,
        DONE
    }

    Sender(Clock clock, Node node, NodeDesign design) {
        super(clock);
        this.node = node;
        timerShift = design.timerShift();
        Arrays.fill(holder, FREE);
    }

    /** The processor flips an entry's ready toggle. */
    void post(Fifo fifo, long now) {
        // The CHECK of this very cycle has not seen it, but may have begun a visit to another entry.
        boolean isScanning = state == State.ROUTE && rota.nextVisit(pending) > now;
        pending |= 1 << fifo.side().ordinal();
        if (isScanning) {
            rota.catchUp(now + 1);
            scan();
        }
    }

    boolean isPending(int entry) {
        return (pending & 1 << entry) != 0;
    }

    /** The entry that has claimed an output, or {@link #FREE}. */
    int holderOf(Side output) {
        return holder[output.ordinal()];
    }

    long timeouts() {
        return timeouts;
    }

    private void scan() {
        long check = rota.nextVisit(pending);
        enter(State.ROUTE, check == Clock.NEVER ? check : check + 1);
    }

    private void enter(State next, long cycle) {
        state = next;
        wakeAt(cycle);
    }

    private void endVisit(long lastState) {
        rota.moveOn(lastState + TO_NEXT_CHECK);
        scan();
    }

    @Override
    void act(long now) {
        if (state == State.ROUTE) {
            rota.catchUp(now - 1);
        }
        Fifo fifo = node.fifo(rota.port());
        switch (state) {
            case ROUTE -> route(fifo, now);
            case REQUEST -> request(fifo, now);
            case CANCEL -> {
                node.link(fifo.direction()).withdraw(now);
                enter(State.LASTLOOK, now + 1);
            }
            case LASTLOOK -> lookLast(fifo, now);
            default -> finish(fifo, now);
        }
    }

    private void route(Fifo fifo, long now) {
        int entry = rota.port();
        int owner = holderOf(fifo.direction());
        if (owner == FREE) {
            enter(State.REQUEST, now + 1);
        } else if (owner != entry) {
            endVisit(now);
        } else if (node.output(fifo.direction()).isGranted(now)) {
            start(fifo, now + 1);
        } else if (now + 1 < expiry[entry]) {
            endVisit(now + 1);
        } else {
            enter(State.CANCEL, now + 2);
        }
    }

    private void request(Fifo fifo, long now) {
        holder[fifo.direction().ordinal()] = rota.port();
        expiry[rota.port()] = fifo.direction() == Side.CHAIN || fifo.timeout() == Software.NO_TIMEOUT
                ? Clock.NEVER
                : (now >> timerShift) + fifo.timeout() << timerShift;
        node.output(fifo.direction()).request(fifo.head().length(), now);
        endVisit(now);
    }

    private void lookLast(Fifo fifo, long now) {
        if (node.output(fifo.direction()).isGranted(now)) {
            start(fifo, now + 1);
        } else {
            holder[fifo.direction().ordinal()] = FREE;
            fifo.address(Side.CHAIN, Software.NO_TIMEOUT);
            timeouts++;
            endVisit(now + 1);
        }
    }

    private void start(Fifo fifo, long cycle) {
        long first = cycle + READ_CYCLES + (cycle & 1);
        long end = first + NodeDesign.CYCLES_PER_WORD * fifo.head().length();
        node.output(fifo.direction()).burst(fifo.head(), end);
        enter(State.DONE, end + RELEASE_CYCLES);
    }

    private void finish(Fifo fifo, long now) {
        holder[fifo.direction().ordinal()] = FREE;
        pending &= ~(1 << rota.port());
        fifo.removeHead();
        if (fifo.size() > 0) {
            node.processor().notice(fifo, now);
        }
        endVisit(now);
    }
}
