package dev.weft.family.array.mapper.spatial.pattern;

import java.util.List;

/** Some nodes of a graph, in the order of their canonical shape's. */
public record Pattern(Shape shape, List<Integer> nodes) {
    static Pattern edge(int first, int second) {
        return new Pattern(Shape.EDGE, List.of(first, second));
    }
}
