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
    }

    public DataType type() {
        return type;
    }

    public int size() {
        return size;
    }

    public long get(int position) {
        if (ints != null) {
            return element.wrap(ints[position]);
        }
        if (longs != null) {
            return longs[position];
        }
        if (element.isFloat()) {
            return floats != null ? Float.floatToIntBits(floats[position]) : Double.doubleToLongBits(doubles[position]);
        }
        return element.wrap(bytes != null ? bytes[position] : shorts[position]);
    }

    /** Keeps as many low bits as the element type has. */
    public void set(int position, long value) {
        long kept = element.wrap(value);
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
        if (count == 1) {
            target.set(to, get(from));
        } else {
            System.arraycopy(elements(), from, target.elements(), to, count);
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
