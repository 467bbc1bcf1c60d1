package dev.weft.kernel.tree;

import dev.weft.model.source.Location;

/**
 * The source statement that a statement stands for, which gives its operations their names.
 *
 * @param stem its label or assigned variable; empty for a {@code return}
 * @param unrolled the indices of the unrolled loops around it, as in {@code [1][0]}
 */
public record Tag(String stem, String unrolled, Location location) {
    public Tag(String stem, Location location) {
        this(stem, "", location);
    }
}
