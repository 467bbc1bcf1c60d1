package dev.weft.family.array.mapper.spatial.pattern;

import java.util.List;

/** The arrangements that a search tries for each shape. */
public interface Dictionary {
    /** How far apart the ends of an edge may lie on each axis where there is no dictionary. */
    int FREE_RADIUS = 10;

    /** One node a level, anywhere near its neighbour. */
    Dictionary NONE = shape -> !shape.equals(Shape.EDGE)
            ? List.of()
            : Offset.square(FREE_RADIUS).stream()
                    .map(offset -> new Arrangement(List.of(Offset.NONE, offset)))
                    .toList();

    /** With all their turns, mirror images and relabellings; none if the canonical shape is not in the dictionary. */
    List<Arrangement> arrangements(Shape shape);

    default Dictionary edgesOnly() {
        return shape -> shape.equals(Shape.EDGE) ? arrangements(shape) : List.of();
    }
}
