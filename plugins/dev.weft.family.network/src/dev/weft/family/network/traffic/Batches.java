package dev.weft.family.network.traffic;

import dev.weft.interconnect.Packet;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The method of batch means. A window after the warm-up is cut into equal batches, whose means are nearly independent.
 * A packet's latency counts in the batch of its creation, so slow packets are not lost at the window's end.
 */
final class Batches {
    static final int MEASURED = 16;

    /** The batches that the warm-up is long, unless it is set. */
    private static final int WARMING = 4;
    /** Enough for a window and a warm-up of twice the length. */
    private static final int KEPT = 2 * (WARMING + MEASURED);
    /** Student's t for 95% on both sides, with one degree of freedom less than there are batches. */
    private static final double STUDENT = 2.131;

    private long[] created = new long[KEPT + 1];
    private Tally[] byCreation = empty();
    private Tally[] byArrival = empty();
    private long warmup;
    private long window;

    Batches(long warmup, long window) {
        this.warmup = warmup;
        this.window = window;
    }

    static long usualWarmup(long window) {
        return window * WARMING / MEASURED;
    }

    private static Tally[] empty() {
        return IntStream.rangeClosed(0, KEPT).mapToObj(batch -> new Tally()).toArray(Tally[]::new);
    }

    long warmup() {
        return warmup;
    }

    long window() {
        return window;
    }

    long end() {
        return warmup + window;
    }

    private int batchOf(long cycle) {
        return cycle < warmup ? 0 : (int) Math.min(KEPT, WARMING + (cycle - warmup) * MEASURED / window);
    }

    void create(long cycle, int packets) {
        created[batchOf(cycle)] += packets;
    }

    void arrive(Packet packet, long now) {
        byCreation[batchOf(packet.created())].add(packet, now);
        byArrival[batchOf(now)].add(packet, now);
    }

    /** Whether all packets of the window have arrived, once that has ended. */
    boolean isDrained() {
        for (int batch = WARMING; batch < WARMING + MEASURED; batch++) {
            if (created[batch] > byCreation[batch].packets()) {
                return false;
            }
        }
        return true;
    }

    /** Doubles a window that has the usual warm-up, and the warm-up with it, before twice their cycles have passed. */
    void lengthen() {
        long[] counts = new long[KEPT + 1];
        for (int batch = 0; batch < KEPT; batch++) {
            counts[batch / 2] += created[batch];
        }
        created = counts;
        byCreation = paired(byCreation);
        byArrival = paired(byArrival);
        warmup *= 2;
        window *= 2;
    }

    private static Tally[] paired(Tally[] tallies) {
        Tally[] pairs = empty();
        for (int batch = 0; batch < KEPT; batch++) {
            pairs[batch / 2].add(tallies[batch]);
        }
        return pairs;
    }

    private static Tally sum(Tally[] tallies, int first, int count) {
        Tally sum = new Tally();
        Arrays.stream(tallies, WARMING + first, WARMING + first + count).forEach(sum::add);
        return sum;
    }

    Tally createdInWindow() {
        return sum(byCreation, 0, MEASURED);
    }

    Tally arrivedInWindow() {
        return sum(byArrival, 0, MEASURED);
    }

    /** The latency of the window's second half, over that of its first. */
    double growth() {
        return sum(byCreation, MEASURED / 2, MEASURED / 2).meanLatency()
                / sum(byCreation, 0, MEASURED / 2).meanLatency();
    }

    /** Half the width of the mean latency's confidence interval. The batches may differ in their packets. */
    double error() {
        Tally all = createdInWindow();
        double squares = Arrays.stream(byCreation, WARMING, WARMING + MEASURED)
                .mapToDouble(batch -> batch.excessOver(all.meanLatency()))
                .map(excess -> excess * excess)
                .sum();
        return STUDENT * Math.sqrt(squares * MEASURED / (MEASURED - 1)) / all.packets();
    }
}
