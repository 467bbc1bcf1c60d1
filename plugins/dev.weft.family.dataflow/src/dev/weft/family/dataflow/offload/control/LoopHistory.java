package dev.weft.family.dataflow.offload.control;

import dev.weft.family.dataflow.offload.graph.Loop;
import dev.weft.family.dataflow.offload.graph.Refusal;
import dev.weft.family.dataflow.offload.place.Layout;
import dev.weft.family.dataflow.offload.run.Counters;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What has become of one loop in a run. */
public final class LoopHistory {
    final Loop loop;
    final Translator.Verdict<Candidate> verdict;
    final List<Round> rounds = new ArrayList<>();
    /** Null until the controller has begun to translate it. */
    Layout layout;

    Counters counters;
    boolean hasQualified;
    boolean isTuned;
    long handovers;
    long cacheHits;
    long configCycles;
    /** The most trips that were predicted for an entry that was refused. */
    long mostPredicted;

    /**
     * One round of feedback.
     *
     * @param kept the predicted latency of the running layout, under the measured weights
     * @param proposed that of the new one; empty if the placer found none
     */
    public record Round(double kept, OptionalDouble proposed, boolean isAdopted) {}

    public LoopHistory(Loop loop, Translator.Verdict<Candidate> verdict) {
        this.loop = loop;
        this.verdict = verdict;
    }

    public Loop loop() {
        return loop;
    }

    public Optional<Candidate> candidate() {
        return verdict.accepted();
    }

    /** The last, with the last weights that were measured. */
    public Optional<Layout> layout() {
        return Optional.ofNullable(layout).or(() -> candidate().map(Candidate::estimated));
    }

    /** Empty unless it has run on the array. */
    public Optional<Counters> counters() {
        return Optional.ofNullable(counters);
    }

    public long count(Counters.Event event) {
        return counters == null ? 0 : counters.get(event);
    }

    public List<Round> rounds() {
        return List.copyOf(rounds);
    }

    public long handovers() {
        return handovers;
    }

    public long cacheHits() {
        return cacheHits;
    }

    /** For which the controller has worked on it. */
    public long configCycles() {
        return configCycles;
    }

    /** Empty if it has qualified, even if it has always ended before the array was ready, and before a run. */
    public Optional<Refusal> refusal() {
        if (verdict.refusal().isPresent() || hasQualified || mostPredicted == 0) {
            return verdict.refusal();
        }
        return Optional.of(new Refusal(
                Refusal.Condition.PROFIT,
                "at most " + Wording.count(mostPredicted, "trip") + " predicted, which is below `least_trips`"));
    }
}
