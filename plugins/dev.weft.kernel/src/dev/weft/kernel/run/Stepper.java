package dev.weft.kernel.run;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Faults;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Scalar;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;

/**
 * Runs a kernel for a simulated processor, and stops wherever the hardware must act. All its state is data, so many
 * can take turns on one thread. It counts an operation for each computation, access, branch and iteration.
 */
public final class Stepper {
    /** The operations after which a run pauses, so that an endless loop cannot hold the simulation. */
    public static final int SLICE = 1 << 16;

    private final StepCode code;
    private final long[] registers;
    private final Tensor[] arrays;
    private int next;
    private Step stoppedAt;
    private long operations;
    private int lane;
    private int lanes = 1;
    private long dealt;
    private long block;

    /** Why a run has stopped. */
    public enum Stop {
        /** It needs an element, through {@link #supply}. */
        LOAD,
        /** It leaves a store to its caller. */
        STORE,
        /** It leaves it to its caller to set a watched array to zeros. */
        CLEAR,
        /** It stands before a nest, where the steppers of all lanes must {@link #follow} it. */
        FORK,
        /** It has run its blocks of a nest. Only one lane may go on. */
        JOIN,
        PAUSE,
        END
    }

    public Stepper(StepCode code) {
        this.code = code;
        registers = code.registers.clone();
        arrays = new Tensor[code.arrays.size()];
    }

    /** Goes back to the kernel's start, with all variables at 0. */
    public void restart() {
        System.arraycopy(code.registers, 0, registers, 0, registers.length);
        next = 0;
    }

    /** Takes the place and the variables of a stepper at a fork, which may be this one, to run one lane's blocks. */
    public void follow(Stepper leader, int ownLane, int allLanes) {
        System.arraycopy(leader.registers, 0, registers, 0, registers.length);
        next = leader.next;
        lane = ownLane;
        lanes = allLanes;
        dealt = 0;
    }

    public void set(Scalar parameter, long value) {
        registers[code.variables.get(parameter)] = value;
    }

    public long get(Scalar parameter) {
        return registers[code.variables.get(parameter)];
    }

    /** The contents of an array that is not remote. */
    public Tensor contents(Memory memory) {
        return array(code.arrays.get(memory), memory);
    }

    private Tensor array(int number, Memory memory) {
        if (arrays[number] == null) {
            arrays[number] = memory.table().orElseGet(() -> new Tensor(memory.type()));
        }
        return arrays[number];
    }

    /**
     * Runs to the next stop.
     *
     * @throws ModelException at a division by zero or an index out of range
     */
    public Stop run() {
        operations = 0;
        Stop stop = null;
        while (stop == null) {
            stoppedAt = code.steps[next++];
            operations += stoppedAt.operations;
            stop = execute(stoppedAt);
        }
        return stop;
    }

    /** Gives null to go on. */
    private Stop execute(Step step) {
        switch (step.kind) {
            case MOVE -> registers[step.result] = registers[step.a];
            case APPLY ->
                registers[step.result] =
                        step.computation.evaluate(registers[step.a], registers[step.b], registers[step.c]);
            case CHECK_DIVISOR -> Faults.checkDivisor(registers[step.a], step.location);
            case INDEX -> index(step);
            case LOAD -> registers[step.result] = array(step.c, step.memory).get((int) registers[step.a]);
            case STORE -> array(step.c, step.memory).set((int) registers[step.a], registers[step.b]);
            case CLEAR -> array(step.c, step.memory).clear();
            case JUMP -> {
                next = step.c;
                return operations < SLICE ? null : Stop.PAUSE;
            }
            case JUMP_UNLESS -> next = registers[step.a] == 0 ? step.c : next;
            case ENTER -> {
                registers[step.result] = step.stride.tripCount(registers[step.a], registers[step.b]);
                registers[step.result + 1] = registers[step.a];
                registers[step.result + 2] = step.stride.step();
            }
            case NEXT -> iterate(step);
            case DEAL -> deal(step.a);
            case NEXT_BLOCK -> block += lanes;
            default -> {
                return stopFor(step.kind);
            }
        }
        return null;
    }

    private static Stop stopFor(Step.Kind kind) {
        return switch (kind) {
            case ASK_LOAD -> Stop.LOAD;
            case ASK_STORE -> Stop.STORE;
            case ASK_CLEAR -> Stop.CLEAR;
            case FORK -> Stop.FORK;
            case JOIN -> Stop.JOIN;
            default -> Stop.END;
        };
    }

    private void index(Step step) {
        long subscript = registers[step.b];
        if (subscript < 0 || subscript >= step.extent) {
            throw Faults.outOfRange(step.memory, step.c, step.source.type().toInteger(subscript), step.location);
        }
        registers[step.result] = registers[step.a] * step.extent + subscript;
    }

    private void iterate(Step step) {
        if (registers[step.a]-- <= 0) {
            next = step.c;
        } else {
            registers[step.result] = registers[step.a + 1];
            registers[step.a + 1] += registers[step.a + 2];
        }
    }

    private void deal(int loop) {
        long count = registers[loop];
        int skipped = Math.floorMod(lane - dealt, lanes);
        block = dealt + skipped - lanes;
        dealt += count;
        registers[loop] = (count - skipped + lanes - 1) / lanes;
        registers[loop + 1] += skipped * registers[loop + 2];
        registers[loop + 2] *= lanes;
    }

    /** Those of the last run. */
    public long operations() {
        return operations;
    }

    /** The block that it is in, counted from the start of its nest. */
    public long block() {
        return block;
    }

    /** At a join: the blocks of all lanes. */
    public long blocksDealt() {
        return dealt;
    }

    /** The array of the access at which it has stopped. */
    public Memory memory() {
        return stoppedAt.memory;
    }

    public Location location() {
        return stoppedAt.location;
    }

    /** Of the element to load or store, in row-major order. */
    public int position() {
        return (int) registers[stoppedAt.a];
    }

    /** What is to be stored. */
    public long value() {
        return registers[stoppedAt.b];
    }

    /** The load at which it has stopped. */
    public Expr load() {
        return stoppedAt.source;
    }

    /** Completes a load. */
    public void supply(long value) {
        registers[stoppedAt.result] = value;
    }
}
