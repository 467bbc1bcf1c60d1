package dev.weft.engine.result;

import dev.weft.engine.family.SearchWatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Notes when the searches of one design improve, and tells another watch all that it hears. Any thread may call. */
public final class CurveRecorder implements SearchWatch {
    private static final double NANOS_PER_MILLI = 1e6;

    private final SearchWatch next;
    private final List<SearchCurve> ended = new ArrayList<>();
    private final List<SearchCurve.Improvement> steps = new ArrayList<>();
    private String subject = "";
    private String measure = "";
    private long start = System.nanoTime();

    public CurveRecorder(SearchWatch next) {
        this.next = next;
    }

    @Override
    public void begins(String design, String mapper) {
        restart("");
        next.begins(design, mapper);
    }

    @Override
    public void turnsTo(String other) {
        restart(other);
        next.turnsTo(other);
    }

    @Override
    public void ends() {
        restart("");
        next.ends();
    }

    private synchronized void restart(String other) {
        present().ifPresent(ended::add);
        steps.clear();
        subject = other;
        start = System.nanoTime();
    }

    @Override
    public void improved(String metric, double cost) {
        synchronized (this) {
            // Two threads of one search may report out of order.
            if (steps.isEmpty() || cost < steps.get(steps.size() - 1).cost()) {
                measure = metric;
                steps.add(new SearchCurve.Improvement(elapsed(), cost));
            }
        }
        next.improved(metric, cost);
    }

    @Override
    public boolean wantsResult() {
        return next.wantsResult();
    }

    private double elapsed() {
        return (System.nanoTime() - start) / NANOS_PER_MILLI;
    }

    /** Of the search that runs now, if it has a mapping yet. */
    public synchronized Optional<SearchCurve> present() {
        return steps.isEmpty() ? Optional.empty() : Optional.of(new SearchCurve(subject, measure, steps, elapsed()));
    }

    /** One for each search that has found a mapping, the present one last. */
    public synchronized List<SearchCurve> curves() {
        return Stream.concat(ended.stream(), present().stream()).toList();
    }
}
