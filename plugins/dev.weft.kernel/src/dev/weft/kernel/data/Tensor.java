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

    /** All zeros. */
    public Tensor(DataType type) {
        this.type = type;
        element = type.element();
        size = type.size();
        int bits = element.bits();
        bytes = bits <= Byte.SIZE ? new byte[size] : null;
        shorts = bits > Byte.SIZE && bits <= Short.SIZE ? new short[size] : null;
        ints = bits > Short.SIZE && bits <= Integer.SIZE ? new int[size] : null;
        longs = bits > Integer.SIZE ? new long[size] : null;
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
            return element.wrap(longs[position]);
        }
        return element.wrap(bytes != null ? bytes[position] : shorts[position]);
    }

    /** Keeps as many low bits as the element type has. */
    public void set(int position, long value) {
        if (ints != null) {
            ints[position] = (int) value;
        } else if (longs != null) {
            longs[position] = value;
        } else if (bytes != null) {
            bytes[position] = (byte) value;
        } else {
            shorts[position] = (short) value;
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
        for (int i = 0; i < size; i++) {
            copy.set(i, get(i));
        }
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

    private Object elements() {
        return ints != null ? ints : longs != null ? longs : bytes != null ? bytes : shorts;
    }

    /** An element as people write it. */
    public String format(int position) {
        return Numbers.format(element, get(position));
    }
}
