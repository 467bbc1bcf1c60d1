package dev.weft.formats.c.code;

import java.util.List;

/**
 * The dimensions of a variable.
 *
 * @param open how many dimensions of unknown length precede the extents: one for each star of a pointer
 */
public record Shape(int open, List<Term> extents) {
    public static final Shape SCALAR = new Shape(0, List.of());

    /** Whether each row is reached through a pointer of its own, so that C does not say where it lies. */
    public boolean hasLooseRows() {
        return open > 1;
    }

    public int rank() {
        return extents.size() + open;
    }

    /** The extents of the dimensions from one on, which must not be open. */
    public List<Term> from(int dimension) {
        return extents.subList(dimension - open, extents.size());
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
        return new Shape(open, open > 0 ? List.of() : List.of(extents.stream().reduce(Terms.of(1), Terms::times)));
    }
}
