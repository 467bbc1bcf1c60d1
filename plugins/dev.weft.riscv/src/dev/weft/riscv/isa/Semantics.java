package dev.weft.riscv.isa;

/**
 * What an instruction means, as pure functions of its operands' bits. {@code a}, {@code b} and {@code c} are the
 * values of {@code rs1}, {@code rs2} and {@code rs3}.
 */
public final class Semantics {
    private Semantics() {}

    /**
     * The outcome of any instruction but a load, a store or a system instruction: take it apart with {@link #value}
     * and {@link #flags}. A jump gives its return address, and a branch 1 if it is taken.
     *
     * @param mode {@link Fcsr#mode}, for an instruction that {@link #canRound} in it
     */
    public static long execute(Instruction instruction, int pc, int a, int b, int c, int mode) {
        Category category = instruction.category();
        if (category.isFloat()) {
            int rounding = instruction.rounding();
            return floating(instruction.operation(), a, b, c, rounding == Fcsr.DYNAMIC ? mode : rounding);
        }
        if (category == Category.BRANCH) {
            return isTaken(instruction.operation(), a, b) ? 1 : 0;
        }
        return Integer.toUnsignedLong(integer(instruction, pc, a, b));
    }

    /** The bits for {@code rd}. */
    public static int value(long outcome) {
        return (int) outcome;
    }

    /** The flags to set in {@link Fcsr}. */
    public static int flags(long outcome) {
        return (int) (outcome >>> Integer.SIZE);
    }

    /** False if it would round in a reserved mode, which makes it illegal. */
    public static boolean canRound(Instruction instruction, int mode) {
        return mode <= Fcsr.NEAREST_AWAY || instruction.rounding() != Fcsr.DYNAMIC;
    }

    /** Where a load or store goes. */
    public static int address(Instruction instruction, int a) {
        return a + instruction.immediate();
    }

    /** What a load gives for the bytes at its address, which are the low ones of {@code raw}. */
    public static int loaded(Operation load, int raw) {
        return switch (load) {
            case LB -> (byte) raw;
            case LH -> (short) raw;
            case LBU -> raw & 0xff;
            case LHU -> raw & 0xffff;
            default -> raw;
        };
    }

    public static boolean isTaken(Operation branch, int a, int b) {
        return switch (branch) {
            case BEQ -> a == b;
            case BNE -> a != b;
            case BLT -> a < b;
            case BGE -> a >= b;
            case BLTU -> Integer.compareUnsigned(a, b) < 0;
            case BGEU -> Integer.compareUnsigned(a, b) >= 0;
            default -> throw new IllegalArgumentException(branch + " is no branch");
        };
    }

    /** The address of the instruction that follows any instruction. */
    public static int next(Instruction instruction, int pc, int a, int b) {
        Operation operation = instruction.operation();
        if (operation == Operation.JALR) {
            return a + instruction.immediate() & ~1;
        }
        boolean leaves =
                operation == Operation.JAL || operation.category() == Category.BRANCH && isTaken(operation, a, b);
        return pc + (leaves ? instruction.immediate() : Instruction.BYTES);
    }

    /** The value of an integer operation or a jump. */
    public static int integer(Instruction instruction, int pc, int a, int b) {
        int immediate = instruction.immediate();
        return switch (instruction.operation()) {
            case LUI -> immediate;
            case AUIPC -> pc + immediate;
            case JAL, JALR -> pc + Instruction.BYTES;
            case ADDI -> a + immediate;
            case XORI -> a ^ immediate;
            case ORI -> a | immediate;
            case ANDI -> a & immediate;
            case SLLI -> a << immediate;
            case SRLI -> a >>> immediate;
            case SRAI -> a >> immediate;
            case ADD -> a + b;
            case SUB -> a - b;
            case XOR -> a ^ b;
            case OR -> a | b;
            case AND -> a & b;
            case MUL -> a * b;
            default -> rarer(instruction.operation(), a, b, immediate);
        };
    }

    /** Apart from {@link #integer}, so that the JIT finds that small enough to inline. */
    private static int rarer(Operation operation, int a, int b, int immediate) {
        return switch (operation) {
            case SLTI -> a < immediate ? 1 : 0;
            case SLTIU -> Integer.compareUnsigned(a, immediate) < 0 ? 1 : 0;
            case SLT -> a < b ? 1 : 0;
            case SLTU -> Integer.compareUnsigned(a, b) < 0 ? 1 : 0;
            case SLL -> a << b;
            case SRL -> a >>> b;
            case SRA -> a >> b;
            case MULH -> (int) ((long) a * b >> Integer.SIZE);
            case MULHSU -> (int) (a * Integer.toUnsignedLong(b) >> Integer.SIZE);
            case MULHU -> (int) (Integer.toUnsignedLong(a) * Integer.toUnsignedLong(b) >> Integer.SIZE);
            case DIV -> b == 0 ? -1 : a / b;
            case DIVU -> b == 0 ? -1 : Integer.divideUnsigned(a, b);
            case REM -> b == 0 ? a : a % b;
            case REMU -> b == 0 ? a : Integer.remainderUnsigned(a, b);
            default -> throw new IllegalArgumentException(operation + " is no function of its operands");
        };
    }

    private static long floating(Operation operation, int a, int b, int c, int mode) {
        return switch (operation) {
            case FADD_S -> Floats.add(a, b, mode);
            case FSUB_S -> Floats.add(a, b ^ Floats.SIGN, mode);
            case FMUL_S -> Floats.multiply(a, b, mode);
            case FDIV_S -> Floats.divide(a, b, mode);
            case FSQRT_S -> Floats.root(a, mode);
            case FMADD_S -> Floats.fused(a, b, c, mode);
            case FMSUB_S -> Floats.fused(a, b, c ^ Floats.SIGN, mode);
            case FNMSUB_S -> Floats.fused(a ^ Floats.SIGN, b, c, mode);
            case FNMADD_S -> Floats.fused(a ^ Floats.SIGN, b, c ^ Floats.SIGN, mode);
            case FSGNJ_S -> Rounding.outcome(a & ~Floats.SIGN | b & Floats.SIGN, 0);
            case FSGNJN_S -> Rounding.outcome(a & ~Floats.SIGN | ~b & Floats.SIGN, 0);
            case FSGNJX_S -> Rounding.outcome(a ^ b & Floats.SIGN, 0);
            case FMIN_S, FMAX_S -> Floats.extreme(a, b, operation == Operation.FMAX_S);
            case FEQ_S -> Floats.equal(a, b);
            case FLT_S, FLE_S -> Floats.less(a, b, operation == Operation.FLE_S);
            case FCVT_W_S -> Floats.toInteger(a, Integer.MIN_VALUE, Integer.MAX_VALUE, mode);
            case FCVT_WU_S -> Floats.toInteger(a, 0, Integer.toUnsignedLong(-1), mode);
            case FCVT_S_W -> Rounding.toFloat(a, mode);
            case FCVT_S_WU -> Rounding.toFloat(Integer.toUnsignedLong(a), mode);
            case FCLASS_S -> Floats.classify(a);
            case FMV_X_W, FMV_W_X -> Rounding.outcome(a, 0);
            default -> throw new IllegalArgumentException(operation + " is no floating-point operation");
        };
    }
}
