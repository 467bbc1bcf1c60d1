package dev.weft.kernel.compile;

import dev.weft.kernel.tree.Bounds;
import java.util.List;

/** What the pieces of one program share. The last piece is the program's own. */
record Unit(List<Piece> pieces, Homes homes, Iterations iterations, Budget budget, Bounds bounds) {}
