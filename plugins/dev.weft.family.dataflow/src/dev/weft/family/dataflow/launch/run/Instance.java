package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.compile.Hint;

/**
 * Tells apart the runs of a HyperOp: one number for each loop and each launched call around it.
 *
 * @param outer null at the top
 * @param number an iteration, or the tag of a call
 */
record Instance(Instance outer, long number) {
    static final Instance TOP = new Instance(null, 0);

    /** That of a consumer. */
    Instance after(Hint hint) {
        return switch (hint) {
            case SAME, INVARIANT -> this;
            case ENTER -> new Instance(this, 0);
            case NEXT -> new Instance(outer, number + 1);
            case LEAVE, RETURN -> outer;
        };
    }

    boolean liesIn(Instance pattern) {
        return equals(pattern) || outer != null && outer.liesIn(pattern);
    }

    /** Of two instances of one HyperOp. */
    boolean isBefore(Instance other) {
        return outer == null || outer.equals(other.outer) ? number < other.number : outer.isBefore(other.outer);
    }

    @Override
    public String toString() {
        return outer == null || outer.outer == null ? Long.toString(number) : outer + "." + number;
    }
}
