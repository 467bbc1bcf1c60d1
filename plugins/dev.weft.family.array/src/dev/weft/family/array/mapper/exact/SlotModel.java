package dev.weft.family.array.mapper.exact;

import static dev.weft.family.array.mapper.exact.Formula.not;

import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.problem.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Gives each operation a PE and a time, such that no two share a slot and each value has time for the shortest path and
 * somewhere to wait. Every mapping satisfies this, or a mirrored or shifted copy of it does.
 *
 * <p>A time is a <em>stage</em> times the II, plus a <em>slot</em>. Only slots have literals, so there is no horizon.
 */
final class SlotModel {
    private final Formula formula;
    private final Loop loop;
    private final Network network;
    private final Spans spans;
    private final Ledger ledger;
    private final int ii;
    private final int[][][] at;
    private final int[][] on;
    private final int[] time;
    private final int[] stage;
    private final int[] latency;

    /** For each edge that carries a value, the cycles from the result to its use. */
    private final int[] wait;

    SlotModel(Formula formula, Loop loop, Network network, Spans spans, Ledger ledger) {
        this.formula = formula;
        this.loop = loop;
        this.network = network;
        this.spans = spans;
        this.ledger = ledger;
        ii = spans.ii();
        at = new int[loop.size()][loop.region().size()][];
        on = new int[loop.size()][loop.region().size()];
        time = new int[loop.size()];
        stage = new int[loop.size()];
        latency = new int[loop.size()];
        wait = new int[loop.edgeCount()];
        long middle = spans.latest() / ii + 1;
        for (int operation = 0; operation < loop.size(); operation++) {
            place(operation);
            schedule(operation, loop.timed() ? middle : 2 * middle);
        }
        IntStream.range(0, loop.edgeCount()).forEach(this::connect);
        limitStorage();
        breakSymmetry(middle * ii);
    }

    /** The literal for an operation that issues on the PE in the slot. */
    int at(int operation, int pe, int slot) {
        return at[operation][pe] == null || slot < 0 || slot >= ii ? Formula.FALSE : at[operation][pe][slot];
    }

    int on(int operation, int pe) {
        return on[operation][pe];
    }

    int time(int operation) {
        return time[operation];
    }

    int stage(int operation) {
        return stage[operation];
    }

    int waiting(int edge) {
        return wait[edge];
    }

    private void place(int operation) {
        Wiring wiring = loop.wiring();
        latency[operation] = formula.integer(spans.leastLatency(operation), spans.mostLatency(operation));
        for (int pe : loop.hosts(operation)) {
            int cycles = loop.latency(operation, pe);
            on[operation][pe] = formula.bool();
            at[operation][pe] = new int[ii];
            List<Integer> choices = new ArrayList<>(List.of(not(on[operation][pe])));
            for (int slot = 0; slot < ii; slot++) {
                int here = formula.bool();
                at[operation][pe][slot] = here;
                choices.add(here);
                ledger.book(here, slot, wiring.issues()[pe]);
                if (!loop.unitLatency()) {
                    ledger.book(here, slot + cycles, wiring.completions()[pe]);
                }
                if (loop.hasResult(operation)) {
                    ledger.book(here, slot + cycles, wiring.outputs()[pe]);
                }
            }
            formula.exactlyOne(choices);
            if (spans.leastLatency(operation) < spans.mostLatency(operation)) {
                formula.sum().plus(latency[operation]).onlyIf(on[operation][pe]).is(cycles);
            }
        }
        formula.exactlyOne(Arrays.stream(on[operation]).boxed().toList());
    }

    private void schedule(int operation, long lastStage) {
        int pinned = loop.pinnedTime(operation);
        int slot = formula.integer(0, ii - 1);
        stage[operation] = formula.integer(0, lastStage);
        time[operation] =
                pinned == Loop.FREE ? formula.integer(0, lastStage * ii + ii - 1) : formula.integer(pinned, pinned);
        formula.sum()
                .plus(ii, stage[operation])
                .plus(slot)
                .minus(time[operation])
                .is(0);
        for (int value = 0; value < ii; value++) {
            List<Integer> choices = new ArrayList<>(List.of(not(formula.isEqual(slot, value))));
            for (int pe : loop.hosts(operation)) {
                choices.add(at[operation][pe][value]);
            }
            formula.exactlyOne(choices);
        }
    }

    private void connect(int edge) {
        int from = loop.from(edge);
        int to = loop.to(edge);
        Formula.Sum apart = formula.sum();
        if (from != to) {
            apart.plus(time[to]).minus(time[from]);
        }
        if (!loop.carriesValue(edge)) {
            apart.atLeast(1 - spans.distance(edge));
            return;
        }
        wait[edge] = formula.integer(
                Math.max(from == to ? network.travel(0, 0) : 0, spans.least(edge) - spans.mostLatency(from)),
                spans.most(edge) - spans.leastLatency(from));
        apart.minus(latency[from]).minus(wait[edge]).is(-spans.distance(edge));
        if (from != to) {
            allowTravel(edge);
        }
    }

    /** A value that waits at most so long keeps the ends of its edge near each other. */
    private void allowTravel(int edge) {
        int farthest = Math.max(
                network.travel(0, 0),
                Region.travel(loop.region().diameter(), loop.region().fabric()));
        long least = Math.max(0, spans.least(edge) - spans.mostLatency(loop.from(edge)));
        for (long cycles = least; cycles < farthest; cycles++) {
            keepNear(edge, formula.isAtMost(wait[edge], cycles), cycles);
        }
        keepNear(edge, Formula.TRUE, farthest);
    }

    /** If the condition holds, the edge's value has only so many cycles to travel. */
    private void keepNear(int edge, int condition, long cycles) {
        int from = loop.from(edge);
        int to = loop.to(edge);
        for (int pe : loop.hosts(from)) {
            confine(condition, on[from][pe], to, other -> network.travel(pe, other) <= cycles);
        }
        for (int pe : loop.hosts(to)) {
            confine(condition, on[to][pe], from, other -> network.travel(other, pe) <= cycles);
        }
    }

    private void confine(int condition, int here, int operation, IntPredicate isNear) {
        List<Integer> clause = new ArrayList<>();
        Arrays.stream(loop.hosts(operation)).filter(isNear).forEach(pe -> clause.add(on[operation][pe]));
        if (clause.size() < loop.hosts(operation).length) {
            clause.addAll(List.of(not(condition), not(here)));
            formula.anyOf(clause);
        }
    }

    private void limitStorage() {
        Formula.Sum held = formula.sum();
        for (int operation = 0; operation < loop.size(); operation++) {
            if (loop.hasResult(operation)) {
                int life = formula.integer(1, spans.storage());
                held.plus(life);
                for (int edge : loop.uses(operation)) {
                    formula.sum().plus(life).minus(wait[edge]).atLeast(1);
                }
            }
        }
        held.atMost(spans.storage());
        for (int pe = 0; pe < loop.region().size(); pe++) {
            issued(pe).atMost(ii);
        }
    }

    /** How many operations the PE issues. */
    Formula.Sum issued(int pe) {
        Formula.Sum issued = formula.sum();
        Arrays.stream(on).forEach(hosts -> issued.plus(hosts[pe]));
        return issued;
    }

    /** The most constrained operation gets a fixed time, and one of each set of mirrored PEs. */
    private void breakSymmetry(long middle) {
        int anchor = IntStream.range(0, loop.size())
                .boxed()
                .min(Comparator.comparingLong(spans::spare)
                        .thenComparingInt(operation -> -loop.incident(operation).length))
                .orElseThrow();
        if (!loop.timed()) {
            formula.sum().plus(time[anchor]).is(middle);
        }
        Symmetry.redundantPes(loop).stream().forEach(pe -> formula.anyOf(not(on[anchor][pe])));
    }

    Layout layout(Solver.Answer answer) {
        Layout layout = new Layout(loop, ii);
        for (int operation = 0; operation < loop.size(); operation++) {
            for (int pe : loop.hosts(operation)) {
                if (answer.holds(on[operation][pe])) {
                    layout.put(operation, pe, answer.value(time[operation]));
                }
            }
        }
        return layout;
    }
}
