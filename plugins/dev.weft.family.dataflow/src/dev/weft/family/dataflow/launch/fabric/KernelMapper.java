package dev.weft.family.dataflow.launch.fabric;

import dev.weft.family.dataflow.launch.compile.CompileOptions;
import dev.weft.family.dataflow.launch.compile.HyperOp;
import dev.weft.family.dataflow.launch.compile.KernelGraph;
import dev.weft.family.dataflow.partition.Dag;
import dev.weft.family.dataflow.partition.Partitioner;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Cuts a kernel into HyperOps that fit a fabric, partitions each, and gives it a shape. */
public final class KernelMapper {
    /** The lines of the scheduler for each HyperOp that a value may be sent ahead. That leaves room for nesting. */
    private static final int LINES_PER_REACH = 16;

    private final Shaper shaper;
    private final Partitioner.Limits limits;
    private final CompileOptions options;

    public KernelMapper(Fabric fabric) {
        shaper = new Shaper(fabric);
        limits = new Partitioner.Limits(
                fabric.elements().stream()
                        .mapToInt(Fabric.Element::capacity)
                        .min()
                        .orElseThrow(),
                shaper.mostParts(),
                fabric.elements().stream()
                        .mapToInt(Fabric.Element::pipeline)
                        .max()
                        .orElseThrow(),
                fabric.setting(FabricWords.LAUNCHER, FabricWords.MEMORIES));
        options = new CompileOptions(
                Math.min(fabric.setting(FabricWords.COMPILER, FabricWords.NODES), limits.capacity() * limits.parts()),
                fabric.setting(FabricWords.SCHEDULER, FabricWords.INPUTS),
                Math.max(1, fabric.setting(FabricWords.SCHEDULER, FabricWords.LINES) / LINES_PER_REACH),
                fabric.setting(FabricWords.COMPILER, FabricWords.PREDICATED),
                fabric.setting(FabricWords.COMPILER, FabricWords.INLINE),
                fabric.setting(FabricWords.COMPILER, FabricWords.SPLIT),
                fabric.units());
    }

    public Partitioner.Limits limits() {
        return limits;
    }

    public KernelGraph lower(Program program) {
        return new KernelGraph(program, options);
    }

    /** The HyperOps before any is partitioned. It refuses what no partitioner could fit. */
    public List<HyperOp> cut(KernelGraph kernel) {
        return kernel.cut(this::excess);
    }

    private Optional<String> excess(HyperOp op) {
        int size = op.instructions().size();
        if (op.inputs().size() > options.inputs()) {
            return Optional.of(
                    "has " + op.inputs().size() + " inputs, but a line of the scheduler holds " + options.inputs());
        }
        if (size > limits.capacity() * limits.parts()) {
            return Optional.of("has " + size + " instructions, but a shape has at most "
                    + Wording.count(limits.parts(), "CE") + " of " + Wording.count(limits.capacity(), "instruction"));
        }
        return size > options.nodes()
                ? Optional.of("has " + size + " instructions, but `nodes` is " + options.nodes())
                : Optional.empty();
    }

    public List<MappedOp> map(KernelGraph kernel, Partitioner partitioner, Cancellation cancellation) {
        Map<Dag, List<Integer>> partitions = new HashMap<>();
        Map<HyperOp, MappedOp> mapped = new IdentityHashMap<>();
        List<HyperOp> ops = kernel.cut(op -> excess(op).or(() -> {
            cancellation.check();
            List<Integer> partOf =
                    partitions.computeIfAbsent(op.dag(), dag -> withoutGaps(partitioner.partOf(dag, limits)));
            int parts = Collections.max(partOf) + 1;
            if (parts > limits.parts()) {
                return Optional.of("needs " + parts + " CEs, but a shape has at most " + limits.parts());
            }
            Optional<Footprint> shape = shape(op, partOf, parts);
            shape.ifPresent(found -> mapped.put(op, requireRoom(new MappedOp(op, partOf, found))));
            return shape.isPresent()
                    ? Optional.empty()
                    : Optional.of("finds no CEs with the custom units of its parts");
        }));
        return ops.stream().map(mapped::get).toList();
    }

    /** With parts that fit the limits. Empty if no CEs have the custom units that they need. */
    public Optional<MappedOp> shaped(HyperOp op, int[] numbers) {
        List<Integer> partOf = withoutGaps(numbers);
        return shape(op, partOf, Collections.max(partOf) + 1).map(found -> new MappedOp(op, partOf, found));
    }

    private static List<Integer> withoutGaps(int[] partOf) {
        int[] used = Arrays.stream(partOf).distinct().sorted().toArray();
        return Arrays.stream(partOf)
                .mapToObj(part -> Arrays.binarySearch(used, part))
                .toList();
    }

    private Optional<Footprint> shape(HyperOp op, List<Integer> partOf, int parts) {
        List<Set<String>> needs =
                Stream.<Set<String>>generate(HashSet::new).limit(parts).toList();
        for (int i = 0; i < partOf.size(); i++) {
            op.instructions().get(i).unit().ifPresent(needs.get(partOf.get(i))::add);
        }
        int[][] traffic = new int[parts][parts];
        op.dag().edges().forEach(edge -> traffic[partOf.get(edge.from())][partOf.get(edge.to())]++);
        return shaper.shape(needs, traffic);
    }

    private MappedOp requireRoom(MappedOp mapped) {
        int largest = Collections.max(mapped.partSizes());
        if (largest > limits.capacity()) {
            throw new ModelException(
                    mapped.op().location(),
                    "a part of the HyperOp " + mapped.op().title() + " has " + largest
                            + " instructions, but a CE holds " + limits.capacity());
        }
        return mapped;
    }
}
