package dev.weft.family.dataflow.mesh;

/**
 * What carries a word one way in a cycle.
 *
 * @param first the PE that drives a link, the PE at an edge, or the row or column of a bus
 * @param second the PE that reads a link, or the side at an edge
 */
record Wire(Kind kind, int first, int second, int lane) {
    /** An edge of the grid has a wire in and a wire out. */
    enum Kind {
        LINK,
        EDGE_IN,
        EDGE_OUT,
        ROW_BUS,
        COLUMN_BUS
    }

    boolean isBus() {
        return kind == Kind.ROW_BUS || kind == Kind.COLUMN_BUS;
    }

    /** Of a wire at an edge. */
    Port.Kind side() {
        return Port.Kind.values()[second];
    }
}
