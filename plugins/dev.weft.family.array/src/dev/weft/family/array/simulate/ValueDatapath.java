package dev.weft.family.array.simulate;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Preset;
import dev.weft.kernel.loop.Instruction;
import dev.weft.kernel.loop.Operand;
import dev.weft.kernel.loop.PipelinedLoop;
import dev.weft.kernel.loop.WordFit;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.run.Accelerator;
import dev.weft.kernel.run.Frame;
import dev.weft.kernel.tree.Faults;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Function units that compute real values, cut to the array's word width, and reach the kernel's arrays. */
final class ValueDatapath implements Sequencer.Datapath {
    private final PipelinedLoop loop;
    private final Configuration configuration;
    private final Frame frame;
    private final Banks banks;
    private final PhysicalRegisters registers;
    private final Unit[] units;
    private final ScalarType[] words;
    private final long[] issued;
    private final long[] withheld;

    /** The host's port keeps the results of all iterations in flight, since a loop's last one may be known late. */
    private final long[][] recent;

    private final Tensor[] storeTargets;
    private final int[] storePositions;
    private final long[] storeValues;
    private int pendingStores;
    private long[] invariants;
    private long iterations;
    private long nextIterations;

    /** An operation, or one of its operand multiplexers. */
    private interface Unit {
        long run(long iteration, long[] cells);
    }

    ValueDatapath(
            PipelinedLoop loop,
            Configuration configuration,
            int width,
            Frame frame,
            LoopActivity activity,
            Banks banks,
            PhysicalRegisters registers) {
        this.banks = banks;
        this.registers = registers;
        this.loop = loop;
        this.configuration = configuration;
        this.frame = frame;
        issued = activity.issued();
        withheld = activity.withheld();
        int size = loop.graph().size();
        units = IntStream.range(0, size).mapToObj(this::unit).toArray(Unit[]::new);
        words = WordFit.resultWords(loop, width).toArray(ScalarType[]::new);
        storeTargets = new Tensor[size];
        storePositions = new int[size];
        storeValues = new long[size];
        recent = new long[size][];
        for (PipelinedLoop.Result result : loop.results()) {
            if (result.value() instanceof Operand.Produced produced) {
                long[] kept = new long[2 * Integer.highestOneBit(configuration.lastStage() + produced.distance() + 1)];
                long[] other = recent[produced.operation()];
                recent[produced.operation()] = other != null && other.length > kept.length ? other : kept;
            }
        }
    }

    void start(long tripCount, long[] invariantValues) {
        invariants = invariantValues;
        registers.preload(preset -> invariants[preset.slot()]);
        nextIterations = tripCount == Accelerator.UNTIL_BRANCH ? Long.MAX_VALUE : tripCount;
        iterations = nextIterations;
    }

    @Override
    public long execute(int operation, long iteration, long[] cells) {
        issued[operation]++;
        long result = words[operation].wrap(units[operation].run(iteration, cells));
        long[] kept = recent[operation];
        if (kept != null) {
            kept[(int) iteration & kept.length - 1] = result;
        }
        return result;
    }

    @Override
    public long clockEdge() {
        for (int i = 0; i < pendingStores; i++) {
            storeTargets[i].set(storePositions[i], storeValues[i]);
        }
        pendingStores = 0;
        banks.endCycle();
        iterations = nextIterations;
        return iterations;
    }

    /** The values of the loop's results after its last iteration. */
    long[] results() {
        long[] values = new long[loop.results().size()];
        for (int i = 0; i < values.length; i++) {
            Operand operand = loop.results().get(i).value();
            if (operand instanceof Operand.Produced produced) {
                long made = iterations - 1 - produced.distance();
                long[] kept = recent[produced.operation()];
                values[i] = made < 0
                        ? invariants[produced.initial().get((int) iterations - 1)]
                        : kept[(int) made & kept.length - 1];
            } else {
                values[i] = invariants[((Operand.Invariant) operand).slot()];
            }
        }
        return values;
    }

    private Unit unit(int operation) {
        if (operation >= loop.instructions().size()) {
            int access = loop.graph().outgoing(operation).get(0).to();
            return locator(operation, loop.instructions().get(access).access().orElseThrow());
        }
        Instruction instruction = loop.instructions().get(operation);
        Unit none = (iteration, cells) -> 0;
        // In place of its offset, an access gets its whole position.
        List<Unit> inputs = Stream.concat(
                        instruction.access().map(address -> position(operation, address)).stream(),
                        instruction.operands().stream()
                                .skip(instruction.access().isPresent() ? 1 : 0)
                                .map(operand -> input(operation, operand)))
                .toList();
        Unit a = inputs.get(0);
        Unit b = inputs.size() > 1 ? inputs.get(1) : none;
        Unit c = inputs.size() > 2 ? inputs.get(2) : none;
        if (instruction instanceof Instruction.Compute compute) {
            Computation computation = compute.computation();
            return (iteration, cells) ->
                    computation.evaluate(a.run(iteration, cells), b.run(iteration, cells), c.run(iteration, cells));
        }
        if (instruction instanceof Instruction.Load load) {
            Tensor memory = frame.tensor(load.address().memory());
            IntConsumer port = banks.portOf(loop.graph().operation(operation));
            return (iteration, cells) -> {
                int position = (int) a.run(iteration, cells);
                port.accept(position);
                return position >= 0 && position < memory.size() ? memory.get(position) : 0;
            };
        }
        if (instruction instanceof Instruction.Store store) {
            return store(operation, store, a, b, c);
        }
        return (iteration, cells) -> {
            if (a.run(iteration, cells) == 0) {
                nextIterations = iteration + 1;
            } else if (iteration > Faults.MAX_WHILE_ITERATIONS) {
                throw new IllegalStateException("a loop that ends in the reference does not end on the array");
            }
            return 0;
        };
    }

    private Unit store(int operation, Instruction.Store store, Unit place, Unit value, Unit guard) {
        Tensor memory = frame.tensor(store.address().memory());
        IntConsumer port = banks.portOf(loop.graph().operation(operation));
        return (iteration, cells) -> {
            int position = (int) place.run(iteration, cells);
            if (guard.run(iteration, cells) != 0 == store.when() && position >= 0 && position < memory.size()) {
                port.accept(position);
                storeTargets[pendingStores] = memory;
                storePositions[pendingStores] = position;
                storeValues[pendingStores++] = value.run(iteration, cells);
            } else {
                withheld[operation]++;
            }
            return 0;
        };
    }

    /** From the address bus, if another operation drives it. */
    private Unit position(int access, Instruction.Address address) {
        for (Edge edge : loop.graph().incoming(access)) {
            if (edge.kind() == Edge.Kind.BUS) {
                int bus = configuration.inputCells()[edge.index()];
                return (iteration, cells) -> cells[bus];
            }
        }
        return locator(access, address);
    }

    private Unit locator(int operation, Instruction.Address address) {
        Unit offset = input(operation, address.offset());
        int base = address.base();
        int stride = address.stride();
        return registers
                .reader(operation, address.pointer())
                .<Unit>map(pointer -> (iteration, cells) -> pointer.getAsLong() + offset.run(iteration, cells))
                .orElse((iteration, cells) -> invariants[base] + stride * iteration + offset.run(iteration, cells));
    }

    private Unit input(int consumer, Operand operand) {
        if (operand instanceof Operand.Invariant invariant) {
            int slot = invariant.slot();
            return loop.graph().operation(consumer).presets().stream()
                    .filter(preset -> preset instanceof Preset.Constant && preset.slot() == slot)
                    .flatMap(preset -> registers.reader(consumer, preset).stream())
                    .<Unit>map(register -> (iteration, cells) -> register.getAsLong())
                    .findFirst()
                    .orElse((iteration, cells) -> invariants[slot]);
        }
        Operand.Produced produced = (Operand.Produced) operand;
        Edge edge = loop.graph().incoming(consumer).stream()
                .filter(each -> each.carriesValue()
                        && each.from() == produced.operation()
                        && each.distance() == produced.distance())
                .findFirst()
                .orElseThrow();
        int cell = configuration.inputCells()[edge.index()];
        int[] initial = produced.initial().stream().mapToInt(Integer::intValue).toArray();
        return (iteration, cells) -> iteration < initial.length ? invariants[initial[(int) iteration]] : cells[cell];
    }
}
