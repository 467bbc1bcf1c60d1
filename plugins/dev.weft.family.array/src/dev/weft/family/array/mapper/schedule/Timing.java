package dev.weft.family.array.mapper.schedule;

import dev.weft.family.array.bound.LongestPaths;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.bound.RecurrenceBound;
import dev.weft.family.array.fabric.Demand;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * What latencies, distances between pinned PEs and pinned times imply before any search: each operation's earliest
 * time at an II, or the pin that rules that II out.
 */
public final class Timing {
    private final DataflowGraph graph;
    private final Fabric fabric;
    private final List<Pin> pins;
    private final Pin[] pinOf;
    private final int[] latency;
    private final int[] delay;
    private final long[] release;
    private final Cancellation cancellation;

    /** Why a pin cannot hold at some II. */
    public record Objection(Pin pin, String cause) {}

    /** Throws {@link ModelException} if a latency, distance or pinned time is beyond {@link Layout#HORIZON}. */
    public Timing(MappingProblem problem, Hosts hosts, Cancellation cancellation) {
        graph = problem.graph();
        fabric = problem.fabric();
        pins = problem.pins();
        this.cancellation = cancellation;
        pinOf = new Pin[graph.size()];
        release = new long[graph.size()];
        for (Pin pin : pins) {
            pinOf[pin.operation()] = pin;
            release[pin.operation()] = pin.time().orElse(0);
            if (release[pin.operation()] > Layout.HORIZON) {
                throw new ModelException(pin.location(), "a pinned time may be at most " + Layout.HORIZON);
            }
        }
        latency = new int[graph.size()];
        Map<List<Object>, Integer> known = new HashMap<>();
        for (Operation operation : graph.operations()) {
            BitSet set = hosts.of(operation.index());
            latency[operation.index()] = known.computeIfAbsent(
                    List.of(operation.opcode(), operation.array(), set), key -> leastLatency(operation, set));
        }
        delay = new int[graph.edges().size()];
        for (Edge edge : graph.edges()) {
            delay[edge.index()] = edge.carriesValue() ? latency[edge.from()] + travel(edge, hosts) : 1;
        }
    }

    private int leastLatency(Operation operation, BitSet hosts) {
        int least = Integer.MAX_VALUE;
        PeType previous = null;
        for (int pe = hosts.nextSetBit(0); pe >= 0; pe = hosts.nextSetBit(pe + 1)) {
            if (fabric.pe(pe) == previous) {
                continue;
            }
            previous = fabric.pe(pe);
            int cycles = fabric.latency(pe, operation);
            if (cycles > Layout.HORIZON) {
                throw new ModelException(
                        operation.location(),
                        "the latency of `" + operation.opcode() + "` may be at most " + Layout.HORIZON);
            }
            least = Math.min(least, cycles);
        }
        return least;
    }

    private int travel(Edge edge, Hosts hosts) {
        if (edge.from() == edge.to()) {
            return fabric.switches().ownResultDelay();
        }
        if (pinOf[edge.from()] == null && pinOf[edge.to()] == null) {
            return 0;
        }
        cancellation.check();
        return Region.travel(hosts.hops(edge.from(), edge.to()), fabric);
    }

    /** The least cycles from the issue of the edge's source to that of its target. */
    public int delay(int edge) {
        return delay[edge];
    }

    private LongestPaths earliest(int ii) {
        return new LongestPaths(graph, delay, ii, release, cancellation);
    }

    /** The earliest times, if the iteration starts as late as its pinned times allow, so that no value waits. */
    LongestPaths earliestNearPins(int ii) {
        LongestPaths unpinned = new LongestPaths(graph, delay, ii, new long[graph.size()], cancellation);
        int start = headStart(unpinned::time);
        if (Arrays.stream(release).allMatch(time -> time == 0)) {
            return unpinned;
        }
        long[] later = Arrays.stream(release).map(time -> Math.max(time, start)).toArray();
        return new LongestPaths(graph, delay, ii, later, cancellation);
    }

    /** By how much the given times can all be put off before one passes its pinned time; 0 if none is pinned. */
    int headStart(IntToLongFunction times) {
        return (int) pins.stream()
                .filter(pin -> pin.time().isPresent())
                .mapToLong(pin -> Math.max(0, release[pin.operation()] - times.applyAsLong(pin.operation())))
                .min()
                .orElse(0);
    }

    /** No schedule at this II spans fewer cycles from its start to its last issue. */
    public int leastLength(int ii) {
        LongestPaths paths = earliest(ii);
        return (int) IntStream.range(0, graph.size())
                        .mapToLong(paths::time)
                        .max()
                        .orElseThrow()
                + 1;
    }

    /** An II so high that iterations need not overlap, and a higher one would not help. */
    public long unhurriedIi(int diameter) {
        long cycles = Arrays.stream(release).max().orElseThrow();
        for (int own : latency) {
            cycles += own + SequentialSchedule.WIDEST_SPACING + diameter;
        }
        return cycles;
    }

    /** A proof, if a quick one exists, that the pins cannot hold at this II. */
    public Optional<Objection> objection(int ii) {
        if (pins.isEmpty()) {
            return Optional.empty();
        }
        return strayAddress().or(() -> crowding(ii)).or(() -> lateness(ii));
    }

    /** The least II in the range that meets no {@link #objection}. */
    public OptionalInt leastIi(int lowest, int highest) {
        if (lowest > highest || objection(Integer.MAX_VALUE).isPresent()) {
            return OptionalInt.empty();
        }
        if (pins.isEmpty()) {
            return OptionalInt.of(lowest);
        }
        // What comes too late at one II does so at every lower one.
        long low = lowest;
        long high = highest + 1L;
        for (long tried = low; low < high; tried = (low + high) / 2) {
            if (lateness((int) tried).isPresent()) {
                low = tried + 1;
            } else {
                high = tried;
            }
        }
        for (long ii = low; ii <= highest; ii++) {
            cancellation.check();
            if (crowding((int) ii).isEmpty()) {
                return OptionalInt.of((int) ii);
            }
        }
        return OptionalInt.empty();
    }

    private Optional<Objection> strayAddress() {
        for (Edge edge : graph.edges()) {
            Pin address = pinOf[edge.from()];
            Pin access = pinOf[edge.to()];
            if (edge.kind() == Edge.Kind.BUS && address != null && access != null) {
                boolean inStep = address.time().isEmpty()
                        || access.time().isEmpty()
                        || access.time().getAsInt() == address.time().getAsInt() + 1;
                if (!inStep || fabric.row(address.pe()) != fabric.row(access.pe())) {
                    return Optional.of(new Objection(
                            pins.indexOf(address) > pins.indexOf(access) ? address : access,
                            name(access) + " must issue in the row of " + name(address) + ", one cycle after it"));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Objection> crowding(int ii) {
        Map<Integer, Integer> counts = new HashMap<>();
        Map<List<Object>, Integer> demands = new HashMap<>();
        Map<Long, Pin> issues = new HashMap<>();
        Map<Long, Pin> completions = new HashMap<>();
        for (Pin pin : pins) {
            if (pin.time().isPresent()) {
                int time = pin.time().getAsInt();
                Pin other = issues.put((long) (time % ii) * fabric.size() + pin.pe(), pin);
                if (other != null) {
                    return clash(pin, other, "issue", time, other.time().getAsInt());
                }
                int end = time + latency[pin.operation()];
                other = completions.put((long) (end % ii) * fabric.size() + pin.pe(), pin);
                if (other != null) {
                    return clash(pin, other, "complete", end, other.time().getAsInt() + latency[other.operation()]);
                }
            }
            Optional<Objection> overdrawn = overdrawn(pin, ii, demands);
            if (overdrawn.isPresent()) {
                return overdrawn;
            }
            if (counts.merge(pin.pe(), 1, Integer::sum) > ii) {
                long count = pins.stream().filter(each -> each.pe() == pin.pe()).count();
                return Optional.of(new Objection(
                        pin,
                        count + " operations are pinned to " + fabric.describe(pin.pe())
                                + ", which issues one a cycle"));
            }
        }
        return Optional.empty();
    }

    private Optional<Objection> overdrawn(Pin pin, int ii, Map<List<Object>, Integer> taken) {
        for (Demand demand : fabric.demands(graph.operation(pin.operation()), fabric.row(pin.pe()))) {
            if (pin.time().isPresent()
                    && taken.merge(List.of(demand, pin.time().getAsInt() % ii), 1, Integer::sum) > demand.capacity()) {
                return Optional.of(new Objection(
                        pin, "at time " + pin.time().getAsInt() + ", other pinned operations take " + demand.pool()));
            }
        }
        return Optional.empty();
    }

    private Optional<Objection> clash(Pin pin, Pin other, String verb, int cycle, int otherCycle) {
        String when = cycle == otherCycle
                ? "cycle " + cycle
                : "cycles " + otherCycle + " and " + cycle + ", which coincide modulo II";
        return Optional.of(new Objection(
                pin,
                name(other) + " and " + name(pin) + " both " + verb + " on " + fabric.describe(pin.pe()) + " in "
                        + when));
    }

    private Optional<Objection> lateness(int ii) {
        LongestPaths paths = earliest(ii);
        for (Edge edge : paths.cycle()) {
            if (pinOf[edge.from()] != null) {
                LowerBound bound = RecurrenceBound.ofCycle(graph, paths.cycle(), delay);
                return Optional.of(new Objection(pinOf[edge.from()], "on the pinned PEs, " + bound.cause()));
            }
        }
        if (!paths.cycle().isEmpty()) {
            return Optional.empty();
        }
        for (int operation : LongestPaths.dependenceOrder(graph)) {
            Pin pin = pinOf[operation];
            if (pin != null && pin.time().isPresent() && paths.time(operation) > release[operation]) {
                return Optional.of(new Objection(
                        pin,
                        name(pin) + " is pinned to time " + release[operation] + ", but latencies and hops along "
                                + RecurrenceBound.spell(graph, paths.pathTo(operation))
                                + " allow no time before " + paths.time(operation)));
            }
        }
        return Optional.empty();
    }

    private String name(Pin pin) {
        return "`" + graph.operation(pin.operation()).name() + "`";
    }
}
