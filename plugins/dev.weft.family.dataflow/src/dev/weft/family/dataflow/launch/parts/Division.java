package dev.weft.family.dataflow.launch.parts;

import dev.weft.family.dataflow.launch.compile.Instruction;
import dev.weft.family.dataflow.launch.fabric.MappedOp;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A HyperOp's parts by the numbers that pins give them. Those are the mapper's, and stay even if pins empty a part.
 *
 * @param partOf by instruction
 */
public record Division(MappedOp mapped, List<Integer> partOf) {
    /** The parts that hold something, in the order of the shape's cells. */
    public List<Integer> parts() {
        return partOf.stream().distinct().sorted().toList();
    }

    public List<Instruction> members(int part) {
        return IntStream.range(0, partOf.size())
                .filter(node -> partOf.get(node) == part)
                .mapToObj(mapped.op().instructions()::get)
                .toList();
    }
}
