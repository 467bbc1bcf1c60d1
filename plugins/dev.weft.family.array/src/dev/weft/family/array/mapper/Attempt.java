package dev.weft.family.array.mapper;

import dev.weft.family.array.mapper.route.Conflicts;

/** How one try at one II went. */
record Attempt(int ii, Start start, Conflicts conflicts) {
    boolean succeeded() {
        return conflicts.fewest() == 0;
    }
}
