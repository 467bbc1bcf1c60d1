package dev.weft.family.pipeline.cost;

import dev.weft.family.pipeline.words.Resource;
import java.util.List;

/** Builds pieces of hardware from what a target has. */
sealed interface Fabric permits Fpga, StandardCells {
    List<Resource> resources();

    /** How much of one of its resources a single copy takes. */
    double takes(Piece piece, Resource resource);
}
