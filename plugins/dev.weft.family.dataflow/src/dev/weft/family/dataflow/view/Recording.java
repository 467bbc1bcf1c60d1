package dev.weft.family.dataflow.view;

import dev.weft.engine.grid.Link;
import dev.weft.family.dataflow.token.Actor;
import dev.weft.family.dataflow.token.Pe;
import dev.weft.family.dataflow.token.PeState;
import dev.weft.family.dataflow.token.TokenMachine;
import dev.weft.family.dataflow.token.Watcher;
import dev.weft.model.source.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What happens in a run's first cycles. It keeps only changes, and ends the run when it has enough of them. */
public final class Recording implements Watcher {
    /** Some tens of megabytes. */
    private static final int MOST_EVENTS = 300_000;

    private static final int MOST_CYCLES = 10_000_000;

    private final Map<Integer, NavigableMap<Long, PeState>> states = new HashMap<>();
    private final Map<Integer, NavigableMap<Long, String>> held = new HashMap<>();
    private final Map<Long, Map<Integer, Firing>> firings = new HashMap<>();
    private final Map<Long, Map<Link, Long>> words = new HashMap<>();
    private int events;
    private long cycles;
    private boolean isCut;

    /** An operation that issues, with its operands. */
    record Firing(String operation, long[] tokens) {}

    /** Unwinds the simulation. */
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Enough() {
            super(null, null, false, false);
        }
    }

    private Recording() {}

    /** @param run simulates under the watcher, and closes its machine */
    public static Recording of(Consumer<Watcher> run) {
        Recording recording = new Recording();
        try {
            run.accept(recording);
        } catch (Enough e) {
            recording.isCut = true;
        }
        return recording;
    }

    @Override
    public void begins(TokenMachine machine, long cycle) {
        if (cycle > 0 && events > MOST_EVENTS || cycle > MOST_CYCLES) {
            machine.close(cycle);
            throw new Enough();
        }
    }

    @Override
    public void spent(Pe pe, PeState state, long from, long until) {
        change(states, pe, from, state);
        cycles = Math.max(cycles, until);
    }

    @Override
    public void holds(Pe pe, long now) {
        List<Actor> actors = pe.actors();
        change(
                held,
                pe,
                now,
                actors.isEmpty() ? "" : actors.size() == 1 ? actors.get(0).name() : Wording.count(actors.size(), "op"));
    }

    private <T> void change(Map<Integer, NavigableMap<Long, T>> tracks, Pe pe, long cycle, T value) {
        NavigableMap<Long, T> track = tracks.computeIfAbsent(pe.number(), any -> new TreeMap<>());
        if (track.isEmpty() || !track.lastEntry().getValue().equals(value)) {
            events += track.put(cycle, value) == null ? 1 : 0;
        }
    }

    @Override
    public void fires(Actor actor, long[] tokens, long now) {
        firings.computeIfAbsent(now, any -> new HashMap<>())
                .put(actor.pe().number(), new Firing(actor.name(), tokens.clone()));
        events++;
    }

    @Override
    public void moves(int from, int to, long word, long cycle) {
        words.computeIfAbsent(cycle, any -> new HashMap<>()).put(new Link(from, to), word);
        events++;
    }

    /** At least 1. */
    public int cycles() {
        return (int) Math.max(1, Math.min(cycles, MOST_CYCLES));
    }

    public boolean isCut() {
        return isCut || cycles > MOST_CYCLES;
    }

    public PeState state(int pe, long cycle) {
        return at(states, pe, cycle).orElse(PeState.NULL);
    }

    String operation(int pe, long cycle) {
        return at(held, pe, cycle).orElse("");
    }

    private static <T> Optional<T> at(Map<Integer, NavigableMap<Long, T>> tracks, int pe, long cycle) {
        return Optional.ofNullable(tracks.get(pe))
                .map(track -> track.floorEntry(cycle))
                .map(Map.Entry::getValue);
    }

    Optional<Firing> firing(int pe, long cycle) {
        return Optional.ofNullable(firings.getOrDefault(cycle, Map.of()).get(pe));
    }

    Map<Link, Long> words(long cycle) {
        return words.getOrDefault(cycle, Map.of());
    }
}
