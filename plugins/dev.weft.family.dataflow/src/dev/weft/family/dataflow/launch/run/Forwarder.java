package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.compile.Action;
import dev.weft.family.dataflow.launch.compile.Hint;
import dev.weft.family.dataflow.launch.fabric.FabricWords;
import dev.weft.family.dataflow.token.TokenMachine;
import dev.weft.model.source.ModelException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Brings one operand a cycle to its instance's line, or to the template store. It stalls, with all that is behind the
 * operand, while the scheduler or a set of the instance table is full.
 */
final class Forwarder implements TokenMachine.Clocked {
    private static final int MOST_NAMED = 8;
    /** Keeps the iterations of neighbouring HyperOps in different sets. */
    private static final int SPREAD = 37;

    private final Chip chip;
    private final int delay;
    private final int lines;
    private final int ways;
    private final int[] inSet;
    private final Deque<Message> queue = new ArrayDeque<>();
    private final Map<Line.Key, Line> table = new LinkedHashMap<>();
    private final BitSet taken = new BitSet();
    private boolean isStalled;

    /** What a send gives, with its producer's instance. */
    record Message(Activity activity, Action.Send send, Instance instance, long value) {}

    Forwarder(Chip chip) {
        this.chip = chip;
        delay = chip.fabric.setting(FabricWords.FORWARDER, FabricWords.FORWARD_CYCLES);
        lines = chip.fabric.setting(FabricWords.SCHEDULER, FabricWords.LINES);
        ways = chip.fabric.setting(FabricWords.FORWARDER, FabricWords.WAYS);
        inSet = new int[chip.fabric.setting(FabricWords.FORWARDER, FabricWords.SETS)];
    }

    void receive(Message message) {
        chip.machine.agenda().at(chip.machine.now() + delay, () -> queue.add(message));
    }

    @Override
    public boolean isActive() {
        return !queue.isEmpty() && !isStalled;
    }

    @Override
    public void step(long cycle) {
        if (isActive()) {
            isStalled = !forward(queue.peek(), cycle);
            if (!isStalled) {
                queue.remove();
            }
        }
    }

    private boolean forward(Message message, long cycle) {
        Action.Send send = message.send();
        if (send.target() == Action.Send.HOST) {
            message.activity().endedAt = cycle;
            return true;
        }
        Routine routine = message.activity().routines.get(send.target());
        if (send.hint() == Hint.INVARIANT) {
            keep(routine, message);
            return true;
        }
        Line line =
                table.computeIfAbsent(new Line.Key(routine, message.instance().after(send.hint())), this::allocate);
        if (line == null) {
            return false;
        }
        if (send.hint() == Hint.RETURN) {
            chip.scheduler.releaseTag(message.instance());
        }
        if (send.slot() == Action.Send.PREDICATE) {
            line.predicate = message.value() != 0;
            line.arrived.set(line.values.length);
        } else {
            line.values[send.slot()] = message.value();
            line.arrived.set(send.slot());
        }
        check(line);
        return true;
    }

    /** An invariant for a consumer that was passed by may come after its successor, and is then dropped. */
    private void keep(Routine routine, Message message) {
        int slot = message.send().slot();
        if (routine.patterns[slot] == null || !message.instance().isBefore(routine.patterns[slot])) {
            routine.patterns[slot] = message.instance();
            routine.invariants[slot] = message.value();
            table.values().stream()
                    .filter(line -> line.key.routine() == routine && !line.isReady)
                    .toList()
                    .forEach(this::check);
        }
    }

    /** Null if there is no room. */
    private Line allocate(Line.Key key) {
        int number = taken.nextClearBit(0);
        if (number == lines || inSet[setOf(key)] == ways) {
            return null;
        }
        taken.set(number);
        inSet[setOf(key)]++;
        return new Line(key, number);
    }

    private int setOf(Line.Key key) {
        long id = key.routine().activity.firstId + key.routine().op.id();
        return Math.floorMod(id * SPREAD + key.instance().number(), inSet.length);
    }

    private void check(Line line) {
        Routine routine = line.key.routine();
        if (!line.hasOperands()) {
            return;
        }
        if (line.predicate != routine.op.runsWhen()) {
            invalidate(line);
            chip.scheduler.discard(routine);
        } else if (IntStream.range(0, line.values.length).noneMatch(line::lacks)) {
            for (int slot = 0; slot < line.values.length; slot++) {
                if (!line.arrived.get(slot)) {
                    line.values[slot] = routine.invariants[slot];
                    chip.count(Event.INVARIANT, 1);
                }
            }
            line.isReady = true;
            chip.scheduler.add(line);
        }
    }

    void invalidate(Line line) {
        table.remove(line.key);
        taken.clear(line.number);
        inSet[setOf(line.key)]--;
        isStalled = false;
    }

    /** Once nothing moves: the error that says who waits for what, if anything does. */
    Optional<ModelException> deadlock() {
        if (table.isEmpty()) {
            return Optional.empty();
        }
        boolean lacksLines = taken.cardinality() == lines;
        String waits = table.values().stream()
                .limit(MOST_NAMED)
                .map(Line::describeWait)
                .collect(Collectors.joining("; "));
        return Optional.of(new ModelException(
                lacksLines
                        ? chip.fabric.placeOf(FabricWords.SCHEDULER, FabricWords.LINES)
                        : chip.fabric.placeOf(FabricWords.FORWARDER, FabricWords.WAYS),
                "deadlock in cycle " + chip.machine.now() + ": " + waits
                        + (isStalled
                                ? "; and the forwarder waits for room for another instance, so raise "
                                        + (lacksLines ? "`lines`" : "`sets` or `ways`")
                                : "")));
    }
}
