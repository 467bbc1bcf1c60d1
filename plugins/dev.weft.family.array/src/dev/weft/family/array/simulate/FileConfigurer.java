package dev.weft.family.array.simulate;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.RegisterFile;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.RegisterPlan;
import dev.weft.family.array.mapping.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Turns a mapping's {@link RegisterPlan} into {@link FilePorts}. Like the {@link Configurer}, it judges nothing. */
final class FileConfigurer {
    private final Fabric fabric;
    private final LoopMapping mapping;
    private final RegisterPlan plan;
    private final List<List<FilePorts.Port>> reads = new ArrayList<>();
    private final List<List<FilePorts.Port>> writes = new ArrayList<>();
    private final Map<Step, Integer> bases = new HashMap<>();
    private final Map<Use, RegisterPlan.Stay> stays = new HashMap<>();
    private int registers;

    private record Use(int producer, Step step) {}

    FileConfigurer(Fabric fabric, LoopMapping mapping) {
        this.fabric = fabric;
        this.mapping = mapping;
        plan = mapping.registers();
        for (int context = 0; context < mapping.ii(); context++) {
            reads.add(new ArrayList<>());
            writes.add(new ArrayList<>());
        }
        plan.stays().forEach(stay -> stay.steps().forEach(step -> stays.put(new Use(stay.producer(), step), stay)));
    }

    /** The index that finds a value in the cycle of one of its steps. */
    int indexOf(int producer, Step step) {
        return stays.get(new Use(producer, step)).indexAt(step.time(), mapping.ii(), plan.rotating(fabric, step));
    }

    void read(int producer, Step step, int cell) {
        reads.get(Math.floorMod(step.time(), mapping.ii()))
                .add(new FilePorts.Port(index(step, indexOf(producer, step)), cell));
    }

    /** The step is the first of its stay. */
    void write(int producer, Step step, int cell) {
        writes.get(Math.floorMod(step.time() - 1, mapping.ii()))
                .add(new FilePorts.Port(
                        index(step, stays.get(new Use(producer, step)).index()), cell));
    }

    FilePorts finish() {
        Map<FilePorts.Claim, FilePorts.Index> seats = new LinkedHashMap<>();
        Map<FilePorts.Index, Integer> lastUsers = new HashMap<>();
        Comparator<Integer> issueOrder = Comparator.comparing((Integer operation) ->
                        mapping.placements().get(operation).time())
                .thenComparing(Comparator.naturalOrder());
        for (RegisterPlan.Seat seat : plan.seats()) {
            Step.Kind kind = fabric.hasSharedFiles() ? Step.Kind.SHARED : Step.Kind.REGISTER;
            FilePorts.Index index = index(
                    new Step(kind, mapping.placements().get(seat.operation()).pe(), 0), seat.index());
            seats.put(new FilePorts.Claim(seat.operation(), seat.preset()), index);
            if (seat.preset().advances()) {
                lastUsers.merge(index, seat.operation(), BinaryOperator.maxBy(issueOrder));
            }
        }
        BitSet advancers = new BitSet();
        lastUsers.values().forEach(advancers::set);
        return new FilePorts(reads, writes, seats, advancers, registers);
    }

    private FilePorts.Index index(Step step, int index) {
        boolean shared = step.kind() == Step.Kind.SHARED;
        int pe = step.resource();
        RegisterFile file = shared
                ? RegisterFile.split(0, fabric.sharedRegisters())
                : fabric.pe(pe).file();
        int base = bases.computeIfAbsent(new Step(step.kind(), shared ? fabric.row(pe) : pe, 0), any -> {
            // One more takes what is written to an index that does not exist.
            registers += file.size() + 1;
            return registers - file.size() - 1;
        });
        return new FilePorts.Index(file, shared ? 0 : plan.boundaries().get(pe), base, index);
    }
}
