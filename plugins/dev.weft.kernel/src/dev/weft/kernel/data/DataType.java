package dev.weft.kernel.data;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scalar or array type.
 *
 * @param shape the dimensions, outermost first; none for a scalar
 */
public record DataType(ScalarType element, List<Integer> shape) {
    /** The most elements that an array may have. */
    public static final int MAX_ELEMENTS = 1 << 28;

    public DataType {
        shape = List.copyOf(shape);
    }

    public static DataType scalar(ScalarType element) {
        return new DataType(element, List.of());
    }

    /** An array of these. */
    public DataType repeated(int count) {
        return new DataType(
                element, Stream.concat(Stream.of(count), shape.stream()).toList());
    }

    /** What one subscript selects. */
    public DataType row() {
        return new DataType(element, shape.subList(1, shape.size()));
    }

    public boolean isScalar() {
        return shape.isEmpty();
    }

    public int size() {
        return stride(-1);
    }

    /** How many elements lie between two neighbours in a dimension. */
    public int stride(int dimension) {
        int stride = 1;
        for (int i = dimension + 1; i < shape.size(); i++) {
            stride *= shape.get(i);
        }
        return stride;
    }

    /** The index in one dimension of the element at a position in row-major order. */
    public int index(int position, int dimension) {
        return position / stride(dimension) % shape.get(dimension);
    }

    /** The subscripts of an element, as in {@code [2][3]}. */
    public String subscripts(int position) {
        return IntStream.range(0, shape.size())
                .mapToObj(d -> "[" + index(position, d) + "]")
                .collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return element + shape.stream().map(extent -> "[" + extent + "]").collect(Collectors.joining());
    }
}
