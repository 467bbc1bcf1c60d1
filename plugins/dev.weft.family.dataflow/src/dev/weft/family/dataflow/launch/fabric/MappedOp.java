package dev.weft.family.dataflow.launch.fabric;

import dev.weft.family.dataflow.launch.compile.HyperOp;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A HyperOp that is ready to be launched.
 *
 * @param partOf by instruction: its cell of the shape
 */
public record MappedOp(HyperOp op, List<Integer> partOf, Footprint shape) {
    public List<Integer> partSizes() {
        return IntStream.range(0, shape.cells().size())
                .mapToObj(part -> Collections.frequency(partOf, part))
                .toList();
    }

    /** The edges between parts. */
    public long cutEdges() {
        return op.dag().edges().stream()
                .filter(edge -> !partOf.get(edge.from()).equals(partOf.get(edge.to())))
                .count();
    }
}
