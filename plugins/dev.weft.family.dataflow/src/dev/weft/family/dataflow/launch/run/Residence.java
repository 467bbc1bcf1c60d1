package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.compile.Instruction;
import dev.weft.family.dataflow.token.Operand;
import dev.weft.family.dataflow.token.TokenMachine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A HyperOp on the CEs that it is bound to. Each part gets a control packet, its instructions and its constants. To
 * run, it then gets its inputs, and a second control packet, which starts the instructions that have only constants.
 */
final class Residence {
    final Routine routine;

    private final Chip chip;
    private final int[] sites;
    private final List<Slot> slots = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    /** Whether it holds its CEs even with nothing to do. */
    private boolean isKept = true;

    private Instance instance;
    private int runningParts;
    private long start;
    private long delivered;
    private long firstIssue;
    private long end;

    /** Where an input of the HyperOp goes. */
    private record Inlet(int input, Operand operand) {}

    /** What one CE holds. */
    private static final class Part {
        final List<Inlet> inlets = new ArrayList<>();
        final List<Operand> roots = new ArrayList<>();
        /** The packets that are still to come, and the instructions that are still to end. */
        int outstanding;

        boolean isLoaded;
        boolean isRunning;
        boolean isFree;
    }

    Residence(Chip chip, Routine routine, int[] sites) {
        this.chip = chip;
        this.routine = routine;
        this.sites = sites;
        routine.parts.forEach(any -> parts.add(new Part()));
        routine.op.instructions().forEach(this::addSlot);
    }

    private void addSlot(Instruction instruction) {
        int part = routine.mapped.partOf().get(slots.size());
        Slot slot = new Slot(chip, this, instruction, part, sites[part]);
        boolean isRoot = true;
        for (int place = 0; place < instruction.operands().size(); place++) {
            Instruction.Source source = instruction.operands().get(place);
            if (source instanceof Instruction.Constant constant) {
                slot.setConstant(place, constant.value());
                continue;
            }
            isRoot = false;
            if (source instanceof Instruction.Result result) {
                Slot producer = slots.get(result.instruction());
                producer.feed(slot.await(place, producer.name()), slot);
            } else if (source instanceof Instruction.Input input) {
                String name = routine.op.inputs().get(input.slot()).name();
                parts.get(part).inlets.add(new Inlet(input.slot(), slot.await(place, name)));
            }
        }
        if (isRoot) {
            parts.get(part).roots.add(slot.addOperand("its start", Operand.UNBOUNDED));
        }
        slots.add(slot);
    }

    Instance instance() {
        return instance;
    }

    boolean isRunning() {
        return runningParts > 0;
    }

    /** Streams all but the inputs, which is as far as a prefetch goes. */
    void load(long cycle) {
        parts.forEach(part -> part.outstanding++);
        chip.machine.agenda().at(cycle, () -> IntStream.range(0, sites.length).forEach(part -> {
            loadPart(part);
            settle(part);
        }));
    }

    /** Starts an instance. A part that is not loaded gets its inputs before the next of its row is. */
    void run(Instance next, long[] inputs, boolean staysLoaded, long cycle) {
        instance = next;
        isKept = staysLoaded;
        runningParts = sites.length;
        start = cycle;
        firstIssue = TokenMachine.NEVER;
        for (int part = 0; part < sites.length; part++) {
            parts.get(part).isRunning = true;
            parts.get(part).outstanding += routine.parts.get(part).size();
        }
        chip.machine.agenda().at(cycle, () -> IntStream.range(0, sites.length)
                .forEach(part -> startPart(part, inputs)));
    }

    private void loadPart(int part) {
        parts.get(part).isLoaded = true;
        stream(part, () -> {});
        for (int index : routine.parts.get(part)) {
            for (Instruction.Source operand :
                    routine.op.instructions().get(index).operands()) {
                if (operand instanceof Instruction.Constant) {
                    stream(part, () -> {});
                }
            }
            stream(part, () -> chip.machine.load(chip.peAt(sites[part]), slots.get(index)));
        }
    }

    private void startPart(int part, long[] inputs) {
        if (!parts.get(part).isLoaded) {
            loadPart(part);
        }
        for (Inlet inlet : parts.get(part).inlets) {
            stream(part, () -> chip.machine.put(inlet.operand(), inputs[inlet.input()]));
        }
        stream(part, () -> parts.get(part).roots.forEach(root -> chip.machine.put(root, 0)));
    }

    private void stream(int part, Runnable arrival) {
        parts.get(part).outstanding++;
        chip.launcher.stream(routine.mapped.shape().cells().get(part).row(), sites[part], () -> {
            arrival.run();
            delivered = chip.machine.now();
            settle(part);
        });
    }

    void issued(int part, long now, long done) {
        firstIssue = Math.min(firstIssue, now);
        end = Math.max(end, done);
        chip.machine.agenda().at(done, () -> settle(part));
    }

    /** Gives each CE back as soon as nothing is under way to it or in it. */
    void release() {
        isKept = false;
        IntStream.range(0, sites.length).forEach(this::freeIfDone);
    }

    private void settle(int index) {
        Part part = parts.get(index);
        if (--part.outstanding == 0 && part.isRunning) {
            part.isRunning = false;
            if (--runningParts == 0) {
                routine.tally.add(start, delivered, firstIssue, end);
                chip.scheduler.wake();
            }
        }
        freeIfDone(index);
    }

    private void freeIfDone(int index) {
        Part part = parts.get(index);
        if (!isKept && part.outstanding == 0 && !part.isFree) {
            part.isFree = true;
            routine.parts.get(index).forEach(instruction -> chip.machine.unload(slots.get(instruction)));
            chip.scheduler.free(routine.activity, sites[index]);
        }
    }
}
