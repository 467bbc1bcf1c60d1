package dev.weft.family.dataflow.offload.run;

import dev.weft.family.dataflow.offload.graph.Inductions;
import dev.weft.family.dataflow.offload.graph.Input;
import dev.weft.family.dataflow.offload.graph.Loop;
import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.family.dataflow.offload.graph.Node;
import dev.weft.family.dataflow.offload.place.Layout;
import dev.weft.family.dataflow.token.TokenMachine;
import dev.weft.family.dataflow.token.Watcher;
import dev.weft.riscv.isa.Category;
import dev.weft.riscv.isa.Fcsr;
import dev.weft.riscv.isa.Registers;
import dev.weft.riscv.machine.Hart;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The array at work on a loop, from the head of one iteration until the loop ends or the array is drained. Iterations
 * retire in order, and only then change the hart's registers. So what ran ahead of an exit leaves no trace.
 */
public final class ArrayRun implements TokenMachine.Clocked {
    private final Context context;
    private final LoopGraph graph;
    private final Inductions inductions;
    private final Counters counters;
    private final Sample sample;
    private final Lanes lanes = new Lanes(this);
    private final LoadStoreQueue queue;
    private final List<Copy> copies = new ArrayList<>();
    private final List<Node> branches;
    private final List<Node> prefetchable;
    private final Deque<Iteration> inFlight = new ArrayDeque<>();
    private final boolean overlaps;
    private final long startedAt;
    private Inductions.Forecast upcoming;
    private long launched;
    private long retired;
    private long drainsFrom = TokenMachine.NEVER;
    private boolean hasLaunchedLast;
    private boolean isStirred;
    private boolean hasEnded;

    /**
     * What outlasts a run.
     *
     * @param machine has a PE for each site
     */
    public record Context(TokenMachine machine, Watcher watcher, Hardware hardware, MemoryTiming timing, Hart hart) {}

    /**
     * Configures the array. The hart must be at the loop's head.
     *
     * @param isPipelined like more than one copy, only for a loop without a {@link Inductions#recurrence}
     */
    public ArrayRun(Context context, Layout layout, Inductions inductions, boolean isPipelined, Counters counters) {
        this.context = context;
        this.inductions = inductions;
        this.counters = counters;
        graph = layout.graph();
        sample = new Sample(graph.size());
        queue = new LoadStoreQueue(this, graph, context.hart().memory(), context.timing());
        int window = isPipelined ? hardware().window() : 1;
        layout.copies().forEach(sites -> copies.add(new Copy(this, graph, sites, window)));
        overlaps = window * copies.size() > 1;
        branches = graph.nodes().stream()
                .filter(node -> node.category().isControl())
                .toList();
        prefetchable = graph.nodes().stream()
                .filter(node -> hardware().prefetches()
                        && node.category() == Category.LOAD
                        && graph.vectors().get(node.index()) == node.index()
                        && node.input(Input.Role.FIRST)
                                .filter(inductions::isForeseeable)
                                .isPresent())
                .toList();
        startedAt = machine().now();
        upcoming = inductions.forecast(registersOf(context.hart()));
    }

    public static int[] registersOf(Hart hart) {
        int[] registers = new int[Registers.COUNT];
        Arrays.setAll(registers, hart::get);
        return registers;
    }

    /** The iterations that have ended. */
    public long retired() {
        return retired;
    }

    public Sample sample() {
        return sample;
    }

    /** The hart then has the state, and its {@code pc} is the loop's head only if the array was drained. */
    public boolean hasEnded() {
        return hasEnded;
    }

    /** Starts no iteration from a cycle on. */
    public void drainFrom(long cycle) {
        drainsFrom = cycle;
    }

    @Override
    public void step(long cycle) {
        isStirred = false;
        queue.arbitrate(cycle - 1);
        while (!hasEnded && !inFlight.isEmpty() && isComplete(inFlight.peek())) {
            retire(inFlight.remove());
        }
        while (!hasEnded
                && !hasLaunchedLast
                && cycle < drainsFrom
                && copyOf(launched).canLaunch(cycle)) {
            launch(cycle);
        }
        if (hasEnded || inFlight.isEmpty() && cycle >= drainsFrom) {
            hasEnded = true;
            copies.forEach(copy -> copy.remove(machine()));
            counters.add(Counters.Event.CYCLES, cycle - startedAt);
        } else {
            lanes.step(cycle);
        }
    }

    @Override
    public boolean isActive() {
        return !hasEnded && (isStirred || lanes.isBusy());
    }

    private Copy copyOf(long iteration) {
        return copies.get((int) (iteration % copies.size()));
    }

    private boolean isComplete(Iteration iteration) {
        return iteration.unfinished == 0 && iteration.corrections == 0 && queue.isCertain(iteration);
    }

    private void launch(long cycle) {
        Inductions.Forecast forecast = overlaps ? upcoming : inductions.forecast(registersOf(context.hart()));
        Iteration iteration = copyOf(launched).launch(launched, forecast.registers(), prefetch(forecast), cycle);
        launched++;
        inFlight.add(iteration);
        queue.admit(iteration);
        hasLaunchedLast = forecast.isLast();
        upcoming = overlaps ? forecast.after(1) : forecast;
        stir();
    }

    /** For the next iteration of the copy that is about to begin one. */
    private Map<Integer, Fetch> prefetch(Inductions.Forecast beginning) {
        if (prefetchable.isEmpty()) {
            return Map.of();
        }
        Inductions.Forecast ahead = beginning.after(copies.size());
        Map<Integer, Fetch> fetches = new HashMap<>();
        for (Node load : prefetchable) {
            int base = ahead.valueOf(load.input(Input.Role.FIRST).orElseThrow());
            fetches.put(load.index(), queue.request(load.index(), launched + copies.size(), base, true));
        }
        return fetches;
    }

    private void retire(Iteration iteration) {
        Hart hart = context.hart();
        for (Slot slot : iteration.slots) {
            if (slot.isEnabled) {
                hart.set(slot.station.node().instruction().rd(), slot.value);
                hart.raise(slot.flags);
                counters.add(Counters.Event.INSTRUCTIONS, 1);
            }
        }
        counters.add(Counters.Event.ITERATIONS, 1);
        copyOf(retired++).retire();
        hart.setPc(successorOf(iteration));
        hasEnded = hart.pc() != graph.loop().head();
    }

    /** Where the program goes on after an iteration whose branches have all fired. */
    int successorOf(Iteration iteration) {
        Loop loop = graph.loop();
        for (Node branch : branches) {
            if (iteration.slots[branch.index()].value != 0
                    && (branch.target() == loop.head() || !loop.holds(branch.target()))) {
                return branch.target();
            }
        }
        return loop.addressOf(loop.size());
    }

    /** Asks for the next cycle, because something has changed in this one. */
    void stir() {
        isStirred = true;
    }

    TokenMachine machine() {
        return context.machine();
    }

    Watcher watcher() {
        return context.watcher();
    }

    Hardware hardware() {
        return context.hardware();
    }

    int roundingMode() {
        return Fcsr.mode(context.hart().fcsr());
    }

    Counters counters() {
        return counters;
    }

    Lanes lanes() {
        return lanes;
    }

    LoadStoreQueue queue() {
        return queue;
    }
}
