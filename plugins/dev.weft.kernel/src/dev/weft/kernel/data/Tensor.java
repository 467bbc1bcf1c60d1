package dev.weft.kernel.data;

/** The contents of a scalar or array in row-major order, each element in the fewest bytes that hold it. */
public final class Tensor {
    private final DataType type;
    private final ScalarType element;
    private final int size;
    private final byte[] bytes;
    private final short[] shorts;
    private final int[] ints;
    private final long[] longs;
    private final float[] floats;
    private final double[] doubles;
    /** With {@link #mask}, it does what {@link ScalarType#wrap} does, without asking the type each time. */
    private final int spareBits;

    private final long mask;

    /** All zeros. */
    public Tensor(DataType type) {
        this.type = type;
        element = type.element();
        size = type.size();
        int bits = element.bits();
        bytes = bits <= Byte.SIZE ? new byte[size] : null;
        shorts = bits > Byte.SIZE && bits <= Short.SIZE ? new short[size] : null;
        ints = bits > Short.SIZE && bits <= Integer.SIZE && !element.isFloat() ? new int[size] : null;
        longs = bits > Integer.SIZE && !element.isFloat() ? new long[size] : null;
        floats = element.equals(ScalarType.F32) ? new float[size] : null;
        doubles = element.equals(ScalarType.F64) ? new double[size] : null;
        spareBits = Long.SIZE - bits;
        mask = element.isSigned() ? -1 : -1L >>> spareBits;
    }

    public DataType type() {
        return type;
    }

    public int size() {
        return size;
    }

    public long get(int position) {
        if (ints != null) {
            return ints[position] & mask;
        }
        if (longs != null) {
            return longs[position];
        }
        if (bytes != null) {
            return bytes[position] & mask;
        }
        if (shorts != null) {
            return shorts[position] & mask;
        }
        return floats != null ? Float.floatToIntBits(floats[position]) : Double.doubleToLongBits(doubles[position]);
    }

    /** Keeps as many low bits as the element type has. */
    public void set(int position, long value) {
        long kept = value << spareBits >> spareBits & mask;
        if (ints != null) {
            ints[position] = (int) kept;
        } else if (longs != null) {
            longs[position] = kept;
        } else if (bytes != null) {
            bytes[position] = (byte) kept;
        } else if (shorts != null) {
            shorts[position] = (short) kept;
        } else if (floats != null) {
            floats[position] = Float.intBitsToFloat((int) kept);
        } else {
            doubles[position] = Double.longBitsToDouble(kept);
        }
    }

    /** Sets every element to zero. */
    public void clear() {
        for (int i = 0; i < size; i++) {
            set(i, 0);
        }
    }

    public Tensor copy() {
        Tensor copy = new Tensor(type);
        copyTo(0, copy, 0, size);
        return copy;
    }

    /** Copies a run of elements into a tensor of the same element type. */
    public void copyTo(int from, Tensor target, int to, int count) {
        // The JIT copies much faster where it knows the arrays' type.
        if (count == 1) {
            copyOne(from, target, to);
        } else if (bytes != null) {
            System.arraycopy(bytes, from, target.bytes, to, count);
        } else if (shorts != null) {
            System.arraycopy(shorts, from, target.shorts, to, count);
        } else if (ints != null) {
            System.arraycopy(ints, from, target.ints, to, count);
        } else {
            System.arraycopy(elements(), from, target.elements(), to, count);
        }
    }

    private void copyOne(int from, Tensor target, int to) {
        if (bytes != null) {
            target.bytes[to] = bytes[from];
        } else if (shorts != null) {
            target.shorts[to] = shorts[from];
        } else {
            target.set(to, get(from));
        }
    }

    /** The Java array behind it, for compiled code. Its spare high bits must extend each value, by sign or zeros. */
    public Object elements() {
        if (element.isFloat()) {
            return floats != null ? floats : doubles;
        }
        return ints != null ? ints : longs != null ? longs : bytes != null ? bytes : shorts;
    }

    /** An element as people write it. */
    public String format(int position) {
        return Numbers.format(element, get(position));
    }
}
