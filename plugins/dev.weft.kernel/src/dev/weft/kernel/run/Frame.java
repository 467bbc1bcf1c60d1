package dev.weft.kernel.run;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Faults;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Storage;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The state of one run of a kernel: its variables, its arrays, and how much it has done. */
public final class Frame {
    /** The most loop iterations in an interpreted run. */
    public static final long MAX_ITERATIONS = 1_000_000_000L;

    private static final int POLL_MASK = 0xFFFF;

    private final Program program;
    private final Cancellation cancellation;
    private final Map<Scalar, Cell> cells = new HashMap<>();
    private final Map<Memory, Tensor> tensors = new HashMap<>();
    private long iterations;
    private long patience = Long.MAX_VALUE;
    private long operations;
    private boolean isCounted = true;
    private BodyRun.Calls calls;

    /** Holds a variable, so that running code needs no look-up. */
    static final class Cell {
        long value;
    }

    /** Ends a run that is better compiled. */
    static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The inputs are left as they are. */
    Frame(Program program, Map<String, Tensor> inputs, Cancellation cancellation) {
        this.program = program;
        this.cancellation = cancellation;
        for (Program.DataParameter parameter : program.parameters()) {
            if (parameter.isInput()) {
                Tensor input = inputs.get(parameter.name());
                if (parameter.storage() instanceof Memory memory) {
                    tensors.put(memory, parameter.isOutput() ? input.copy() : input);
                } else {
                    cell((Scalar) parameter.storage()).value = input.get(0);
                }
            }
        }
    }

    void bind(Memory memory, Tensor contents) {
        tensors.put(memory, contents);
    }

    Cell cell(Scalar variable) {
        return cells.computeIfAbsent(variable, any -> new Cell());
    }

    public Tensor tensor(Memory memory) {
        return tensors.computeIfAbsent(memory, any -> memory.table().orElseGet(() -> new Tensor(memory.type())));
    }

    Map<String, Tensor> outputs() {
        Map<String, Tensor> outputs = new LinkedHashMap<>();
        for (Program.DataParameter parameter : program.parameters()) {
            if (parameter.isOutput()) {
                outputs.put(parameter.name(), contents(parameter.storage()));
            }
        }
        return outputs;
    }

    private Tensor contents(Storage storage) {
        if (storage instanceof Memory memory) {
            return tensor(memory);
        }
        Tensor single = new Tensor(storage.type());
        single.set(0, cell((Scalar) storage).value);
        return single;
    }

    /** Only the code of a part has any. */
    BodyRun.Calls calls() {
        return calls;
    }

    void setCalls(BodyRun.Calls supplied) {
        calls = supplied;
    }

    void countOperations(int count) {
        operations += count;
    }

    /** Nobody will ask for {@link #operations}, so code that is translated from now on may skip some. */
    void stopCounting() {
        isCounted = false;
    }

    boolean isCounted() {
        return isCounted;
    }

    long operations() {
        return operations;
    }

    /** Throws {@link TooLong} after about so many iterations. */
    void giveUpAfter(long count) {
        patience = count;
    }

    /** Refuses a loop before it starts, if it is sure to pass the limit. */
    void expectIterations(long count, Location loop) {
        if (iterations + count > patience) {
            throw new TooLong();
        }
        if (iterations + count > MAX_ITERATIONS) {
            throw Faults.tooManyIterations(MAX_ITERATIONS, loop);
        }
    }

    /** Starts another run in this frame. The polls for cancellation keep their pace. */
    void forgetIterations() {
        iterations &= POLL_MASK;
    }

    void countIteration() {
        operations++;
        if ((++iterations & POLL_MASK) == 0) {
            cancellation.check();
            if (iterations > patience) {
                throw new TooLong();
            }
        }
    }
}
