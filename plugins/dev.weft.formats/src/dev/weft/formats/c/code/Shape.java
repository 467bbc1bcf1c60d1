package dev.weft.formats.c.code;

import java.util.List;

/**
 * The dimensions of a variable.
 *
 * @param open whether a first dimension of unknown length precedes the extents, as for a pointer
 */
public record Shape(boolean open, List<Term> extents) {
    public static final Shape SCALAR = new Shape(false, List.of());

    public int rank() {
        return extents.size() + (open ? 1 : 0);
    }

    /** The extents of the dimensions from one on, which must not be the open one. */
    public List<Term> from(int dimension) {
        return extents.subList(dimension - (open ? 1 : 0), extents.size());
    }

    /** Counts the elements or rows before the one that some leading subscripts select. */
    public Term position(List<Term> subscripts) {
        Term position = subscripts.isEmpty() ? Terms.of(0) : subscripts.get(0);
        for (int d = 1; d < subscripts.size(); d++) {
            position = Terms.plus(Terms.times(position, from(d).get(0)), subscripts.get(d));
        }
        return position;
    }

    Shape flattened() {
        return new Shape(open, open ? List.of() : List.of(extents.stream().reduce(Terms.of(1), Terms::times)));
    }
}
