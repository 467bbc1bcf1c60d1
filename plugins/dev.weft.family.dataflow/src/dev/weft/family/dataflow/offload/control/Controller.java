package dev.weft.family.dataflow.offload.control;

import dev.weft.family.dataflow.offload.place.Layout;
import dev.weft.family.dataflow.offload.run.Sample;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Builds configurations while the host or the array runs on, one at a time, and keeps the latest for reuse. */
final class Controller {
    private final Rules rules;
    private final Translator translator;
    /** From the least recently used. */
    private final Set<LoopHistory> cache = new LinkedHashSet<>();
    /** The loop that the array holds, or will once the controller is free. */
    private LoopHistory resident;

    private long freeAt;

    Controller(Rules rules, Translator translator) {
        this.rules = rules;
        this.translator = translator;
    }

    /** Sets about a loop that the host has entered, unless it is busy with another. */
    boolean request(LoopHistory loop, long now) {
        if (now < freeAt) {
            return resident == loop;
        }
        if (cache.remove(loop)) {
            loop.cacheHits++;
            work(loop, now, resident == loop ? 0 : loading(loop));
        } else {
            adopt(loop, loop.candidate().orElseThrow().estimated());
            loop.rounds.clear();
            loop.isTuned = rules.feedback().rounds() == 0;
            long translating = (long) loop.loop.size()
                    * (rules.charges().rename() + rules.charges().place());
            work(loop, now, translating + loading(loop));
        }
        resident = loop;
        cache.add(loop);
        if (cache.size() > rules.cached()) {
            cache.remove(cache.iterator().next());
        }
        return true;
    }

    boolean isReady(LoopHistory loop, long now) {
        return resident == loop && now >= freeAt;
    }

    long freeAt() {
        return freeAt;
    }

    /** Places a running loop again by what was measured. If that is better, the array must be {@link #reload}ed. */
    boolean tune(LoopHistory loop, Sample sample, long now) {
        Layout kept = loop.layout.reweighted(sample.writtenInto(loop.layout.model()));
        Optional<Layout> proposed = translator.placeAgain(loop.candidate().orElseThrow(), kept.model());
        boolean isBetter = proposed.filter(layout -> layout.isBetterThan(kept)).isPresent();
        loop.rounds.add(new LoopHistory.Round(
                kept.placement().latency(),
                proposed.stream()
                        .mapToDouble(layout -> layout.placement().latency())
                        .findFirst(),
                isBetter));
        loop.isTuned = !isBetter || loop.rounds.size() == rules.feedback().rounds();
        adopt(loop, isBetter ? proposed.get() : kept);
        resident = isBetter ? null : resident;
        work(loop, now, (long) loop.loop.size() * rules.charges().place());
        return isBetter;
    }

    void reload(LoopHistory loop, long now) {
        resident = loop;
        work(loop, now, loading(loop));
    }

    private static void adopt(LoopHistory loop, Layout layout) {
        List<String> violations =
                layout.violations(loop.candidate().orElseThrow().pins());
        if (!violations.isEmpty()) {
            throw new IllegalStateException("an illegal placement: " + violations.get(0));
        }
        loop.layout = layout;
    }

    private long loading(LoopHistory loop) {
        return (long) loop.loop.size()
                * loop.layout.copies().size()
                * rules.charges().configure();
    }

    private void work(LoopHistory loop, long now, long cycles) {
        freeAt = Math.max(freeAt, now) + cycles;
        loop.configCycles += cycles;
    }
}
