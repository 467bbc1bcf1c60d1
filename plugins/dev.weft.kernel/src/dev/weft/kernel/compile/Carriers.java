package dev.weft.kernel.compile;

import dev.weft.kernel.data.ScalarType;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * How values stand on the JVM's stack. Floating point is {@code float} or {@code double}. An integer is an {@code int}
 * up to 32 bits and otherwise a {@code long}, extended by its sign or by zeros.
 */
record Carriers(Code code) {
    static Type of(ScalarType type) {
        if (type.isFloat()) {
            return isWide(type) ? Type.DOUBLE_TYPE : Type.FLOAT_TYPE;
        }
        return isWide(type) ? Type.LONG_TYPE : Type.INT_TYPE;
    }

    static boolean isWide(ScalarType type) {
        return type.bits() > Integer.SIZE;
    }

    static boolean fillsCarrier(ScalarType type) {
        return type.bits() == Integer.SIZE || type.bits() == Long.SIZE;
    }

    void push(ScalarType type, long value) {
        if (!type.isFloat() && !isWide(type)) {
            code.push((int) type.wrap(value));
        } else if (!type.isFloat()) {
            code.pushNumber(type.wrap(value));
        } else if (isWide(type)) {
            code.pushNumber(type.toReal(value));
        } else {
            code.pushNumber((float) type.toReal(value));
        }
    }

    /** Keeps the low bits. Those of a floating-point number are its IEEE bits. */
    void convert(ScalarType from, ScalarType to) {
        if (from.equals(to)) {
            return;
        }
        if (from.isFloat()) {
            ScalarType bits = ScalarType.integer(true, from.bits());
            code.callStatic(box(from), isWide(from) ? "doubleToLongBits" : "floatToIntBits", of(bits), of(from));
            convert(bits, to);
        } else if (to.isFloat()) {
            ScalarType bits = ScalarType.integer(true, to.bits());
            convert(from, bits);
            code.callStatic(box(to), isWide(to) ? "longBitsToDouble" : "intBitsToFloat", of(to), of(bits));
        } else {
            if (isWide(from) != isWide(to)) {
                code.op(isWide(to) ? Opcodes.I2L : Opcodes.L2I);
            }
            if (isWide(to) && from.bits() == Integer.SIZE && !from.isSigned()) {
                mask(ScalarType.I64, Integer.SIZE);
            }
            if (!to.includes(from)) {
                wrap(to);
            }
        }
    }

    /** Restores the spare high bits of an integer. */
    void wrap(ScalarType type) {
        if (fillsCarrier(type)) {
            return;
        }
        if (!type.isSigned()) {
            mask(type, type.bits());
        } else if (type.bits() == Byte.SIZE || type.bits() == Short.SIZE) {
            code.op(type.bits() == Byte.SIZE ? Opcodes.I2B : Opcodes.I2S);
        } else {
            int spare = (isWide(type) ? Long.SIZE : Integer.SIZE) - type.bits();
            code.push(spare);
            code.op(of(type), Opcodes.ISHL);
            code.push(spare);
            code.op(of(type), Opcodes.ISHR);
        }
    }

    private void mask(ScalarType type, int bits) {
        push(type, (1L << bits) - 1);
        code.op(of(type), Opcodes.IAND);
    }

    /** The class of Java's library with the functions of a carrier. */
    static Class<?> box(ScalarType type) {
        if (type.isFloat()) {
            return isWide(type) ? Double.class : Float.class;
        }
        return isWide(type) ? Long.class : Integer.class;
    }
}
