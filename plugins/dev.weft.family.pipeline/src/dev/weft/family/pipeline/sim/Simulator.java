package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.code.Phase;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.netlist.Bank;
import dev.weft.family.pipeline.netlist.Clocks;
import dev.weft.family.pipeline.netlist.Domain;
import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.netlist.Role;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Backend;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.syntax.Direction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs a pipeline. Time jumps to the next instant at which a node can act, and within an instant the nodes try until
 * none can, so idle time costs nothing and a freed place is used at once.
 */
public final class Simulator {
    private static final int POLL_MASK = (1 << 10) - 1;
    /** The instants without a moving token after which a run is stuck; far fewer do once its outputs are complete. */
    private static final long PATIENCE = 1 << 24;

    private static final long PATIENCE_WHEN_COMPLETE = 1 << 16;
    /** Ends a loop of stages that never stops, where the design gives no limit. */
    private static final long MAX_INSTANTS = 500_000_000L;

    private final Netlist netlist;
    private final Options options;
    private final Store store;
    private final Routines host;
    private final List<Unit> units = new ArrayList<>();
    private final List<Channel> channels = new ArrayList<>();
    private final Map<Bank, Map<Long, PortChecks.Use>> portCounts = new IdentityHashMap<>();
    private long tokensMoved;
    private long movedAtInstant;

    /** How to run. The place is that of the design. */
    public record Options(int frames, Backend backend, Optional<Long> maxCycles, Location place) {}

    private Simulator(
            Netlist netlist,
            Options options,
            Map<String, Tensor> inputs,
            Observer observer,
            Cancellation cancellation) {
        this.netlist = netlist;
        this.options = options;
        store = new Store(options.backend(), cancellation);
        for (Slot slot : netlist.host().slots()) {
            if (slot.direction() == Direction.IN || slot.direction() == Direction.INOUT) {
                Tensor given = inputs.get(slot.name());
                store.put(slot.storage(), slot.direction() == Direction.IN ? given : given.copy());
            }
        }
        host = new Routines(netlist.host(), Optional.empty(), store);
        Map<Edge, Channel> ofEdge = new IdentityHashMap<>();
        netlist.edges().forEach(edge -> channels.add(ofEdge.computeIfAbsent(edge, Channel::new)));
        Map<Domain, Turn> turns = new HashMap<>();
        for (Node node : netlist.nodes()) {
            Unit unit = unitOf(node);
            unit.track = observer.of(node);
            if (!node.timing().domain().isClock() && (node.isPart() || node.role() instanceof Role.Transfer)) {
                unit.turn = turns.computeIfAbsent(node.timing().domain(), any -> new Turn());
            }
            unit.attach(
                    node.inputs().stream().map(ofEdge::get).toArray(Channel[]::new),
                    node.outputs().stream().map(ofEdge::get).toArray(Channel[]::new));
            units.add(unit);
        }
        stages().forEach(stage -> stage.findWatchers(units, netlist.host().slots()));
    }

    /**
     * Leaves the inputs as they are.
     *
     * @throws ModelException at a deadlock, or at a fault in the code of a stage
     */
    public static Tally run(
            Netlist netlist,
            Options options,
            Map<String, Tensor> inputs,
            Observer observer,
            Cancellation cancellation) {
        Simulator simulator = new Simulator(netlist, options, inputs, observer, cancellation);
        simulator.host.runOnce(Phase.BEFORE);
        simulator.stages().forEach(stage -> stage.routines.runOnce(Phase.BEFORE));
        Diagnosis.requireComplete(simulator.units, simulator.advance(cancellation));
        netlist.banks()
                .forEach(bank -> SharedPorts.check(bank, simulator.stages().toList()));
        simulator.stages().forEach(stage -> stage.routines.runOnce(Phase.AFTER));
        simulator.host.runOnce(Phase.AFTER);
        return new Totals(netlist, simulator.units, simulator.host, options.frames()).tally(simulator.channels);
    }

    private Stream<StageUnit> stages() {
        return units.stream().filter(StageUnit.class::isInstance).map(StageUnit.class::cast);
    }

    private Unit unitOf(Node node) {
        Role role = node.role();
        if (role instanceof Role.Stage stage) {
            long limit = stage.firings()
                    .map(count -> (long) count * options.frames())
                    .orElse(Unit.NEVER);
            return new StageUnit(node, netlist, store, portCounts, limit);
        } else if (role instanceof Role.Window window) {
            return new WindowUnit(node, window);
        } else if (role instanceof Role.Source source) {
            return new SourceUnit(node, source.extent(), store, options.frames());
        }
        return role instanceof Role.Sink sink
                ? new SinkUnit(node, sink.extent(), store, options.frames())
                : new TransferUnit(node);
    }

    /** Returns the time of the last instant. */
    private long advance(Cancellation cancellation) {
        Unit[] order = units.toArray(Unit[]::new);
        long lastTick = options.maxCycles().orElse(Clocks.MAX_CYCLES) * Clocks.CYCLE;
        long now = 0;
        for (long instant = 1; ; instant++) {
            long next = step(order, now);
            if (next == Unit.NEVER) {
                return now;
            }
            now = Math.max(now, next);
            if (now > lastTick || instant == MAX_INSTANTS && options.maxCycles().isEmpty()) {
                throw endless(Math.min(now, lastTick));
            }
            if ((instant & POLL_MASK) == 0) {
                cancellation.check();
                if (onlySpins(instant)) {
                    return now;
                }
            }
        }
    }

    /** Returns the time of the next try. */
    private static long step(Unit[] order, long now) {
        for (Unit unit : order) {
            if (unit.wakeAt <= now && !unit.attempt(now)) {
                throw Diagnosis.overrun(unit, now);
            }
        }
        long next = Unit.NEVER;
        for (Unit unit : order) {
            next = Math.min(next, unit.wakeAt);
        }
        return next;
    }

    /** Whether stages have fired for long without any token moving, and none of those will finish by itself. */
    private boolean onlySpins(long instant) {
        long moved = 0;
        for (Channel channel : channels) {
            moved += channel.sender == channel.receiver ? 0 : 2 * channel.tokens() - channel.count();
        }
        if (moved != tokensMoved) {
            tokensMoved = moved;
            movedAtInstant = instant;
        }
        long idle = instant - movedAtInstant;
        if (idle < PATIENCE_WHEN_COMPLETE
                || units.stream().anyMatch(unit -> unit.mustFinish() && unit.wakeAt != Unit.NEVER)) {
            return false;
        }
        boolean isComplete = units.stream().allMatch(unit -> !unit.mustFinish() || unit.isFinished())
                && units.stream().anyMatch(SinkUnit.class::isInstance);
        if (!isComplete && idle >= PATIENCE) {
            Node spinning = units.stream()
                    .filter(unit -> unit.wakeAt != Unit.NEVER)
                    .findFirst()
                    .orElseThrow()
                    .node;
            throw new ModelException(
                    spinning.location(),
                    spinning.describe() + " keeps firing, but no token has moved for " + PATIENCE
                            + " cycles; let it `finish()` or `wait()`");
        }
        return isComplete;
    }

    private ModelException endless(long now) {
        String active = units.stream()
                .filter(unit -> unit.wakeAt != Unit.NEVER)
                .map(unit -> unit.node.describe())
                .findFirst()
                .orElseThrow();
        return new ModelException(
                options.place(),
                "the run has not ended after " + Clocks.cycles(now) + " cycles, and " + active
                        + " still fires; if it needs longer, raise `max_cycles`");
    }
}
