package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.family.pipeline.code.Phase;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.family.pipeline.netlist.Bank;
import dev.weft.family.pipeline.netlist.Clocks;
import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.family.pipeline.netlist.End;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Stmt;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs the code of a stage. */
final class StageUnit extends Unit {
    final Routines routines;

    private final StageCode code;
    private final long[] signals;
    private final Tensor marks;
    private final Runnable control;
    private final Runnable datapath;
    private final Map<Phase, Census> censuses = new EnumMap<>(Phase.class);
    private final boolean hasControl;
    private final boolean hasMarks;
    private final long cycle;
    private Flag skippedInputs;
    private Flag skippedOutputs;
    private Flag kept;
    private Flag lackingTokens;
    private Flag lackingRoom;
    private boolean takesOwnTokens;
    private Unit[] earlierWatchers = {};
    private Unit[] laterWatchers = {};

    /**
     * The cell that stands for a channel in a call. A stream of a whole port shares it with those of its elements.
     * Flags are chained as channels are, and null is none.
     */
    private record Flag(Channel channel, long[] cells, int index, Flag next) {
        boolean isRaised() {
            return cells[index] != 0;
        }

        void set(boolean raised) {
            cells[index] = raised ? 1 : 0;
        }
    }

    /** The map has the port counts of the memories. */
    StageUnit(Node node, Netlist netlist, Store store, Map<Bank, Map<Long, PortChecks.Use>> portCounts, long limit) {
        super(node, limit);
        code = node.code().orElseThrow();
        routines = new Routines(code, Optional.of(node), store);
        signals = (long[]) store.of(routines.signals.cells()).elements();
        marks = store.of(routines.signals.marks());
        hasControl = !code.block(Phase.CONTROL).isEmpty();
        hasMarks = code.calls(Intrinsic.MARK);
        cycle = node.timing().domain().isClock() ? node.timing().domain().period() : Clocks.CYCLE;
        control = routines.bind(routines.lowered(Phase.CONTROL, code.block(Phase.CONTROL)));
        PortChecks checks = new PortChecks(node, netlist, routines.signals, store, portCounts);
        List<Stmt> firing = new ArrayList<>();
        for (Phase phase : List.of(Phase.FIRE, Phase.ADVANCE)) {
            if (!code.block(phase).isEmpty()) {
                Census census = new Census(code, store, netlist.banksOf(node), checks);
                List<Stmt> block = new ArrayList<>(censuses.isEmpty() ? checks.start() : List.of());
                block.addAll(census.block(code.block(phase)));
                firing.addAll(routines.lowered(phase, block));
                censuses.put(phase, census);
            }
        }
        datapath = routines.bind(firing);
    }

    @Override
    void connect() {
        for (Channel input : inputs) {
            input.receiveIn(routines.lanes.contents(input.edge.to().port().orElseThrow()));
        }
        for (Channel output : outputs) {
            output.sendFrom(routines.lanes.contents(output.edge.from().port().orElseThrow()));
        }
        skippedInputs = flags(Intrinsic.SKIP, inputs, Edge::to);
        kept = flags(Intrinsic.KEEP, inputs, Edge::to);
        lackingTokens = flags(Intrinsic.HAS, inputs, Edge::to);
        skippedOutputs = flags(Intrinsic.SKIP, outputs, Edge::from);
        lackingRoom = flags(Intrinsic.ROOM, outputs, Edge::from);
        takesOwnTokens =
                Stream.iterate(kept, Objects::nonNull, Flag::next).noneMatch(flag -> flag.channel.edge.isSelfLoop());
    }

    private Flag flags(Intrinsic call, Channel[] channels, java.util.function.Function<Edge, End> ownEnd) {
        Flag chain = null;
        for (Channel channel : channels) {
            End end = ownEnd.apply(channel.edge);
            Optional<Tensor> cells = routines.signals.flagsOf(call, end);
            if (cells.isPresent()) {
                chain = new Flag(
                        channel, (long[]) cells.get().elements(), end.element().orElse(0), chain);
            }
        }
        return chain;
    }

    /** Finds the stages whose {@code control} reads what this one writes. Takes all units, in their order. */
    void findWatchers(List<Unit> units, List<Slot> shared) {
        List<Slot> written =
                shared.stream().filter(slot -> code.assigns(slot.storage())).toList();
        if (written.isEmpty()) {
            return;
        }
        Predicate<Unit> watches = unit -> unit instanceof StageUnit other
                && written.stream()
                        .anyMatch(slot -> other.code.uses(Phase.CONTROL).named().containsKey(slot.storage()));
        int own = units.indexOf(this);
        earlierWatchers = units.subList(0, own).stream().filter(watches).toArray(Unit[]::new);
        laterWatchers =
                units.subList(own + 1, units.size()).stream().filter(watches).toArray(Unit[]::new);
    }

    @Override
    boolean decide(long now) {
        lower(skippedInputs);
        lower(skippedOutputs);
        lower(kept);
        for (Flag flag = lackingTokens; flag != null; flag = flag.next) {
            flag.set(flag.channel.nextArrival() > now);
        }
        lower(lackingRoom);
        for (Flag flag = lackingRoom; flag != null; flag = flag.next) {
            flag.set(flag.isRaised() || flag.channel.isFull());
        }
        if (hasControl && !consult(now)) {
            return false;
        }
        for (Flag flag = skippedInputs; flag != null; flag = flag.next) {
            flag.channel.isNeeded = !flag.isRaised();
        }
        noteOutputs();
        return true;
    }

    private static void lower(Flag flags) {
        for (Flag flag = flags; flag != null; flag = flag.next) {
            flag.set(false);
        }
    }

    private boolean consult(long now) {
        for (Channel input = firstInput; input != null; input = input.nextInput) {
            if (input.nextArrival() <= now) {
                input.deliver();
            }
        }
        signals[Signals.WAITS] = 0;
        control.run();
        if (signals[Signals.FINISHED] != 0) {
            finish();
        }
        return !isFinished() && signals[Signals.WAITS] == 0;
    }

    private void noteOutputs() {
        for (Flag flag = skippedOutputs; flag != null; flag = flag.next) {
            flag.channel.isSent = !flag.isRaised();
        }
    }

    @Override
    boolean isSureToTake(Channel loop) {
        return loop.receiver == this && loop.isNeeded && takesOwnTokens;
    }

    @Override
    long fire(long now) {
        signals[Signals.NOW] = now;
        signals[Signals.EXTRA] = 0;
        if (hasMarks && track.wantsMarks(now)) {
            runAndTellMarks(now);
        } else {
            datapath.run();
        }
        if (signals[Signals.FAULT] != 0) {
            throw routines.signals.fault(signals[Signals.FAULT]);
        }
        if (signals[Signals.FINISHED] != 0) {
            finish();
        }
        noteOutputs();
        for (Flag flag = kept; flag != null; flag = flag.next) {
            flag.channel.isKept = flag.isRaised();
        }
        for (Unit watcher : earlierWatchers) {
            watcher.wake(now + 1);
        }
        for (Unit watcher : laterWatchers) {
            watcher.wake(now);
        }
        long extra = signals[Signals.EXTRA];
        return extra == 0 ? 0 : (long) Math.min((double) extra * cycle, Clocks.MAX_CYCLES * Clocks.CYCLE);
    }

    private void runAndTellMarks(long now) {
        for (int lane = 0; lane < marks.size(); lane++) {
            marks.set(lane, Signals.NO_MARK);
        }
        datapath.run();
        for (int lane = 0; lane < marks.size(); lane++) {
            if (marks.get(lane) != Signals.NO_MARK) {
                track.marked(lane, marks.get(lane), now);
            }
        }
    }

    @Override
    boolean mustFinish() {
        return super.mustFinish() || code.calls(Intrinsic.FINISH);
    }

    Stream<Count> counts() {
        return censuses.entrySet().stream().flatMap(census -> census.getValue()
                .counts(
                        node,
                        firings()
                                * (census.getKey().runsInEachLane()
                                        ? code.lanes().orElse(1)
                                        : 1)));
    }
}
