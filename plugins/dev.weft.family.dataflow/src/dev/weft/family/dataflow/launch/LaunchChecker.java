package dev.weft.family.dataflow.launch;

import dev.weft.family.dataflow.launch.compile.HyperOp;
import dev.weft.family.dataflow.launch.compile.Instruction;
import dev.weft.family.dataflow.launch.fabric.Binder;
import dev.weft.family.dataflow.launch.fabric.Fabric;
import dev.weft.family.dataflow.launch.fabric.FabricWords;
import dev.weft.family.dataflow.launch.fabric.Footprint;
import dev.weft.family.dataflow.launch.fabric.MappedOp;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Holds a mapped HyperOp against the fabric's limits, without trusting the compiler or the partitioner. */
final class LaunchChecker {
    private LaunchChecker() {}

    static List<String> violations(MappedOp mapped, Fabric fabric) {
        List<String> faults = new ArrayList<>();
        HyperOp op = mapped.op();
        Footprint shape = mapped.shape();
        if (op.inputs().size() > fabric.setting(FabricWords.SCHEDULER, FabricWords.INPUTS)
                || op.instructions().size() > fabric.setting(FabricWords.COMPILER, FabricWords.NODES)) {
            faults.add("has too many inputs or instructions");
        }
        if (shape.rows() > fabric.setting(FabricWords.LAUNCHER, FabricWords.MEMORIES)
                || shape.cols() > fabric.setting(FabricWords.LAUNCHER, FabricWords.SHAPE_COLS)
                || Set.copyOf(shape.cells()).size() < shape.cells().size()) {
            faults.add("has an illegal shape");
        }
        Optional<int[]> sites = new Binder(fabric).bind(shape);
        if (sites.isEmpty()) {
            return List.of(op.name() + " does not fit the empty fabric");
        }
        int[] destinations = new int[op.instructions().size()];
        op.dag().edges().forEach(edge -> destinations[edge.from()]++);
        List<Integer> sizes = mapped.partSizes();
        for (int i = 0; i < destinations.length; i++) {
            Instruction instruction = op.instructions().get(i);
            int part = mapped.partOf().get(i);
            Fabric.Element element = fabric.elementAt(sites.get()[part]).orElseThrow();
            int operands =
                    instruction.operands().size() - (instruction.runsWhen().isPresent() ? 1 : 0);
            if (operands > Instruction.MOST_OPERANDS || destinations[i] > Instruction.MOST_DESTINATIONS) {
                faults.add("gives " + instruction.name() + " too many operands or destinations");
            }
            if (sizes.get(part) > element.capacity()
                    || !instruction.unit().stream().allMatch(element.units()::containsKey)) {
                faults.add("puts " + instruction.name() + " on a CE that cannot hold it");
            }
        }
        return faults.stream().map(fault -> op.name() + " " + fault).toList();
    }
}
