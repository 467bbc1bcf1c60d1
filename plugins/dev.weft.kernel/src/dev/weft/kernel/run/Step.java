package dev.weft.kernel.run;

import dev.weft.kernel.op.Computation;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Stmt;
import dev.weft.model.source.Location;

/** One instruction of a {@link Stepper}. Its operands and its result are numbers of registers. */
final class Step {
    /** A counted loop has a register each for the iterations that remain, the next index and the stride. */
    static final int LOOP_REGISTERS = 3;

    final Kind kind;
    final int result;
    final int a;
    final int b;
    /** The third operand, the target of a jump, a dimension, or the number of an array. */
    int c;

    int operations;
    int extent;
    Computation computation;
    Memory memory;
    Expr source;
    Stmt.Stride stride;
    Location location;

    enum Kind {
        MOVE,
        APPLY,
        /** Fails if a is 0. */
        CHECK_DIVISOR,
        /** Takes position a through dimension c, with subscript b. */
        INDEX,
        LOAD,
        STORE,
        CLEAR,
        /** This and the next two stop, and leave the access to the hardware. */
        ASK_LOAD,
        ASK_STORE,
        ASK_CLEAR,
        JUMP,
        JUMP_UNLESS,
        /** Starts a loop from a to b. */
        ENTER,
        /** Starts an iteration of loop a, or jumps if none remains. */
        NEXT,
        /** Keeps only this lane's iterations of loop a. */
        DEAL,
        NEXT_BLOCK,
        FORK,
        JOIN,
        END
    }

    Step(Kind kind, int result, int a, int b) {
        this.kind = kind;
        this.result = result;
        this.a = a;
        this.b = b;
    }
}
