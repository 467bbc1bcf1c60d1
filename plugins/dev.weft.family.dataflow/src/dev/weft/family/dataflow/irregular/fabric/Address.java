package dev.weft.family.dataflow.irregular.fabric;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The ports by which a node is reached from the anchor. It is all that routing needs. */
public final class Address {
    public static final Address ANCHOR = new Address(new byte[0]);
    public static final int BITS_PER_LEVEL = 3;

    private final byte[] path;

    private Address(byte[] path) {
        this.path = path;
    }

    public Address child(int port) {
        byte[] longer = Arrays.copyOf(path, path.length + 1);
        longer[path.length] = (byte) port;
        return new Address(longer);
    }

    public int depth() {
        return path.length;
    }

    /** The port that the ancestor at a depth takes towards this. */
    public int portAt(int depth) {
        return path[depth];
    }

    public boolean isPrefixOf(Address other) {
        return shared(other) == depth();
    }

    /** Along the tree. */
    public int hopsTo(Address other) {
        return depth() + other.depth() - 2 * shared(other);
    }

    private int shared(Address other) {
        int difference = Arrays.mismatch(path, other.path);
        return difference < 0 ? path.length : difference;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Address address && Arrays.equals(path, address.path);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(path);
    }

    @Override
    public String toString() {
        return IntStream.range(0, path.length)
                .mapToObj(level -> Byte.toString(path[level]))
                .collect(Collectors.joining(",", "(", ")"));
    }
}
