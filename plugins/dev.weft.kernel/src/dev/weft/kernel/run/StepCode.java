package dev.weft.kernel.run;

import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A kernel as instructions, which any number of {@link Stepper}s may share. */
public final class StepCode {
    final Step[] steps;
    /** The first values of the registers. */
    final long[] registers;

    final Map<Scalar, Integer> variables;
    final Map<Memory, Integer> arrays;

    /** Where an array lies, which decides the accesses at which a stepper stops. */
    public enum Residence {
        /** In the stepper, which never stops for it. */
        OWN,
        /** In the stepper, which reads it freely but stops to have it changed. */
        WATCHED,
        /** Elsewhere, so the stepper stops at every load and store. */
        REMOTE
    }

    /** Perfectly nested loops, whose innermost iterations are <i>blocks</i> that are dealt to lanes in turn. */
    public record Nest(Stmt.Counted outermost, Stmt.Counted innermost) {}

    StepCode(Step[] steps, long[] registers, Map<Scalar, Integer> variables, Map<Memory, Integer> arrays) {
        this.steps = steps;
        this.registers = registers;
        this.variables = variables;
        this.arrays = arrays;
    }

    /** No nest may lie in another, or hold a {@code return} of the routine that it stands in. */
    public static StepCode of(Program program, Function<Memory, Residence> residence, List<Nest> nests) {
        return new Assembler(residence, nests).assemble(program);
    }

    /** The 64-bit words that each stepper needs beside its arrays. */
    public int registers() {
        return registers.length;
    }
}
