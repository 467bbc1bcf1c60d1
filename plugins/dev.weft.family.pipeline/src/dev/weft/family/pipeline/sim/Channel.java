package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.kernel.data.Tensor;

/** The tokens of one edge, each with the time at which it can be used. */
final class Channel {
    private static final int SHORT_BITS = 30;
    private static final int SUM_BITS = 62;

    final Edge edge;
    /** The elements of a token. */
    final int size;

    Unit sender;
    Unit receiver;
    /** The receiver's next input, and the sender's next output. */
    Channel nextInput;

    Channel nextOutput;
    /** Where the sender leaves a token, and where the receiver finds it. */
    Tensor from;

    int fromOffset;
    Tensor to;
    int toOffset;

    // What the present firing does with it.
    boolean isSent = true;
    boolean isNeeded = true;
    boolean isKept;

    private final int capacity;
    private final long crossing;
    private final Tensor ring;
    private final long[] readyAt;
    /** In elements. What it uncovers stays 0. */
    private final int shift;

    private int head;
    private int count;
    private long arrival;
    private boolean isDelivered;
    private long tokens;
    private int peak;
    private long changedAt;
    private double tokenTicks;
    private long recentTokenTicks;

    Channel(Edge edge) {
        this.edge = edge;
        size = edge.token().size();
        capacity = edge.capacity();
        crossing = edge.crossing();
        ring = new Tensor(edge.token().repeated(capacity));
        readyAt = new long[capacity];
        count = edge.initial();
        peak = count;
        arrival = count == 0 ? Unit.NEVER : 0;
        long moved =
                edge.shift() == 0 ? 0 : (long) edge.shift() * edge.token().row().size();
        shift = (int) Math.max(-size, Math.min(size, moved));
    }

    /** Takes the whole port, of which it may carry one element. */
    void sendFrom(Tensor port) {
        from = port;
        fromOffset = edge.from().element().orElse(0) * size;
    }

    void receiveIn(Tensor port) {
        to = port;
        toOffset = edge.to().element().orElse(0) * size;
    }

    /** The time from which the first token can be used. */
    long nextArrival() {
        return arrival;
    }

    boolean isFull() {
        return count == capacity;
    }

    int count() {
        return count;
    }

    /** Those that have been sent. */
    long tokens() {
        return tokens;
    }

    /** Shows the first token to the receiver. */
    void deliver() {
        if (!isDelivered) {
            ring.copyTo(head * size, to, toOffset, size);
            isDelivered = true;
        }
    }

    void pop(long now) {
        note(now);
        head = head + 1 == capacity ? 0 : head + 1;
        count--;
        arrival = count == 0 ? Unit.NEVER : readyAt[head];
        isDelivered = false;
        sender.wake(now);
    }

    void push(long now, long sentAt) {
        note(now);
        int tail = head + count < capacity ? head + count : head + count - capacity;
        from.copyTo(fromOffset + Math.max(0, -shift), ring, tail * size + Math.max(0, shift), size - Math.abs(shift));
        readyAt[tail] = sentAt + crossing;
        count++;
        tokens++;
        peak = Math.max(peak, count);
        arrival = readyAt[head];
        receiver.wake(arrival);
    }

    private void note(long now) {
        long elapsed = now - changedAt;
        // Floating point is only for what a long cannot hold, since it takes far longer here.
        if ((elapsed >>> SHORT_BITS | recentTokenTicks >>> SUM_BITS) == 0) {
            recentTokenTicks += count * elapsed;
        } else {
            tokenTicks += (double) count * elapsed + recentTokenTicks;
            recentTokenTicks = 0;
        }
        changedAt = now;
    }

    Tally.Traffic traffic(long end) {
        note(Math.max(end, changedAt));
        return new Tally.Traffic(tokens, peak, changedAt == 0 ? 0 : (tokenTicks + recentTokenTicks) / changedAt);
    }
}
