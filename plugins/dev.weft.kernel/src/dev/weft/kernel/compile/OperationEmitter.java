package dev.weft.kernel.compile;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import java.util.EnumSet;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes what {@link Computation#evaluate} does, for operands on the stack. It leaves rare cases to that method. */
record OperationEmitter(Code code, Carriers carriers) {
    private static final Set<Opcode> ANY_WIDTH =
            EnumSet.of(Opcode.ADD, Opcode.SUB, Opcode.MUL, Opcode.NEG, Opcode.AND, Opcode.OR, Opcode.XOR, Opcode.NOT);

    /** Any but a comparison or a choice. The operands have the operand type. */
    void apply(Computation computation, int operands) {
        Opcode opcode = computation.opcode();
        ScalarType type = computation.operandType();
        ScalarType result = computation.resultType();
        if (opcode == Opcode.CAST || opcode == Opcode.MOV) {
            carriers.convert(type, result);
        } else if (opcode == Opcode.FCAST) {
            resize(type, result);
        } else if (opcode == Opcode.ITOF && !type.equals(ScalarType.U64)) {
            toFloat(type, result);
        } else if (opcode == Opcode.FTOI && !result.equals(ScalarType.U64)) {
            toInteger(type, result);
        } else if (!type.equals(result) || opcode == Opcode.SQRT || opcode == Opcode.FROUND) {
            evaluate(computation, operands);
        } else if (opcode.isFloat()) {
            real(opcode, type);
        } else if (ANY_WIDTH.contains(opcode) || Carriers.fillsCarrier(type)) {
            integer(opcode, type);
            carriers.wrap(type);
        } else {
            evaluate(computation, operands);
        }
    }

    /** Jumps if a comparison has an outcome. */
    void compare(Computation comparison, boolean outcome, Label target) {
        ScalarType type = comparison.operandType();
        int test =
                switch (comparison.opcode()) {
                    case EQ, FEQ -> outcome ? Opcodes.IFEQ : Opcodes.IFNE;
                    case NE, FNE -> outcome ? Opcodes.IFNE : Opcodes.IFEQ;
                    case LT, FLT -> outcome ? Opcodes.IFLT : Opcodes.IFGE;
                    case LE, FLE -> outcome ? Opcodes.IFLE : Opcodes.IFGT;
                    case GT, FGT -> outcome ? Opcodes.IFGT : Opcodes.IFLE;
                    default -> outcome ? Opcodes.IFGE : Opcodes.IFLT;
                };
        if (type.isFloat()) {
            // NaN must compare as the outcome that makes the comparison false.
            boolean less = comparison.opcode() == Opcode.FLT || comparison.opcode() == Opcode.FLE;
            code.op((Carriers.isWide(type) ? Opcodes.DCMPL : Opcodes.FCMPL) + (less ? 1 : 0));
        } else if (!type.isSigned() && Carriers.fillsCarrier(type) && test != Opcodes.IFEQ && test != Opcodes.IFNE) {
            code.callStatic(Carriers.box(type), "compareUnsigned", Type.INT_TYPE, Carriers.of(type), Carriers.of(type));
        } else if (Carriers.isWide(type)) {
            code.op(Opcodes.LCMP);
        } else {
            test += Opcodes.IF_ICMPEQ - Opcodes.IFEQ;
        }
        code.jump(test, target);
    }

    private void integer(Opcode opcode, ScalarType type) {
        Type carrier = Carriers.of(type);
        switch (opcode) {
            case ADD -> code.op(carrier, Opcodes.IADD);
            case SUB -> code.op(carrier, Opcodes.ISUB);
            case MUL -> code.op(carrier, Opcodes.IMUL);
            case NEG -> code.op(carrier, Opcodes.INEG);
            case AND -> code.op(carrier, Opcodes.IAND);
            case OR -> code.op(carrier, Opcodes.IOR);
            case XOR -> code.op(carrier, Opcodes.IXOR);
            case NOT -> {
                carriers.push(type, -1);
                code.op(carrier, Opcodes.IXOR);
            }
            case DIV, REM -> divide(opcode == Opcode.DIV, type);
            case SHL, SHR -> {
                carriers.convert(type, ScalarType.I32);
                code.op(carrier, opcode == Opcode.SHL ? Opcodes.ISHL : type.isSigned() ? Opcodes.ISHR : Opcodes.IUSHR);
            }
            case MIN, MAX -> {
                Class<?> owner = type.isSigned() ? Math.class : Support.class;
                code.callStatic(owner, opcode.text(), carrier, carrier, carrier);
            }
            case ABS -> {
                if (type.isSigned()) {
                    code.callStatic(Math.class, "abs", carrier, carrier);
                }
            }
            case CLZ, POPCOUNT -> {
                String name = opcode == Opcode.CLZ ? "numberOfLeadingZeros" : "bitCount";
                code.callStatic(Carriers.box(type), name, Type.INT_TYPE, carrier);
                carriers.convert(ScalarType.I32, type);
            }
            default -> throw new IllegalArgumentException(opcode + " computes nothing");
        }
    }

    private void divide(boolean quotient, ScalarType type) {
        Type carrier = Carriers.of(type);
        if (type.isSigned()) {
            code.op(carrier, quotient ? Opcodes.IDIV : Opcodes.IREM);
        } else {
            String name = quotient ? "divideUnsigned" : "remainderUnsigned";
            code.callStatic(Carriers.box(type), name, carrier, carrier, carrier);
        }
    }

    private void real(Opcode opcode, ScalarType type) {
        Type carrier = Carriers.of(type);
        String name = opcode.text().substring(1);
        switch (opcode) {
            case FADD -> code.op(carrier, Opcodes.IADD);
            case FSUB -> code.op(carrier, Opcodes.ISUB);
            case FMUL -> code.op(carrier, Opcodes.IMUL);
            case FDIV -> code.op(carrier, Opcodes.IDIV);
            case FNEG -> code.op(carrier, Opcodes.INEG);
            case FABS -> code.callStatic(Math.class, name, carrier, carrier);
            case FMIN, FMAX -> code.callStatic(Support.class, name, carrier, carrier, carrier);
            default -> {
                boolean isExact = opcode == Opcode.FSQRT || opcode == Opcode.FFLOOR || opcode == Opcode.FCEIL;
                resize(type, ScalarType.F64);
                code.callStatic(isExact ? Math.class : StrictMath.class, name, Type.DOUBLE_TYPE, Type.DOUBLE_TYPE);
                resize(ScalarType.F64, type);
            }
        }
    }

    private void resize(ScalarType from, ScalarType to) {
        if (!from.equals(to)) {
            code.op(Carriers.isWide(to) ? Opcodes.F2D : Opcodes.D2F);
        }
    }

    private void toFloat(ScalarType from, ScalarType to) {
        if (ScalarType.I32.includes(from)) {
            code.op(Carriers.isWide(to) ? Opcodes.I2D : Opcodes.I2F);
        } else {
            carriers.convert(from, ScalarType.I64);
            code.op(Carriers.isWide(to) ? Opcodes.L2D : Opcodes.L2F);
        }
    }

    /** Saturates, as the JVM does for its own two widths. */
    private void toInteger(ScalarType from, ScalarType to) {
        ScalarType word = ScalarType.I32.includes(to) ? ScalarType.I32 : ScalarType.I64;
        Type carrier = Carriers.of(word);
        resize(from, ScalarType.F64);
        code.op(Carriers.isWide(word) ? Opcodes.D2L : Opcodes.D2I);
        if (!to.equals(word)) {
            carriers.push(word, to.greatest().longValue());
            code.callStatic(Math.class, "min", carrier, carrier, carrier);
            carriers.push(word, to.least().longValue());
            code.callStatic(Math.class, "max", carrier, carrier, carrier);
            carriers.convert(word, to);
        }
    }

    private void evaluate(Computation computation, int operands) {
        ScalarType type = computation.operandType();
        if (operands == 1) {
            carriers.push(type, 0);
        }
        Code.Slot second = code.hold(Carriers.of(type));
        carriers.convert(type, ScalarType.I64);
        code.load(second);
        code.release(second);
        carriers.convert(type, ScalarType.I64);
        code.pushObject(computation);
        code.callStatic(
                Support.class,
                "evaluate",
                Type.LONG_TYPE,
                Type.LONG_TYPE,
                Type.LONG_TYPE,
                Type.getType(Computation.class));
        carriers.convert(ScalarType.I64, computation.resultType());
    }
}
