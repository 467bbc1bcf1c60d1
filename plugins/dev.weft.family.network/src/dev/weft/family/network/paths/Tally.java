package dev.weft.family.network.paths;

import dev.weft.engine.result.Findings;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.paths.host.Trip;
import java.util.Optional;

/** Sums up the trips that come back. */
final class Tally {
    private static final double MILLION = 1e6;

    private long returned;
    private long completed;
    private long droppedInARow;
    private double completedLatency;
    private double allLatency;
    private double work;
    private long end;
    private Trip best;

    void add(Trip trip) {
        returned++;
        droppedInARow = trip.isCompleted() ? 0 : droppedInARow + 1;
        allLatency += trip.latency();
        end = Math.max(end, trip.returnedAt());
        if (trip.isCompleted()) {
            completed++;
            completedLatency += trip.latency();
            work += trip.work();
            best = best == null || trip.cost() < best.cost() ? trip : best;
        }
    }

    long completed() {
        return completed;
    }

    /** Since the last that was completed. */
    long droppedInARow() {
        return droppedInARow;
    }

    /** When the last came back. */
    long end() {
        return end;
    }

    Optional<Trip> best() {
        return Optional.ofNullable(best);
    }

    void report(Findings findings) {
        findings.put(PathMetrics.SENT, returned);
        findings.put(PathMetrics.COMPLETED, completed);
        findings.put(PathMetrics.DROP_SHARE, (returned - completed) / (double) returned);
        findings.put(PathMetrics.RATE, MILLION * completed / end);
        findings.put(PathMetrics.INSIDE, allLatency / end);
        if (completed > 0) {
            findings.put(PathMetrics.BEST_COST, best.cost());
            findings.put(PathMetrics.WORK, work / completed);
            findings.put(NetworkVocabulary.LATENCY, completedLatency / completed);
        }
    }
}
