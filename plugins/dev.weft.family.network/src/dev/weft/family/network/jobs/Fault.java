package dev.weft.family.network.jobs;

import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Location;

/**
 * Something that breaks for good.
 *
 * @param site the tile, or one end of the link; of no meaning for the root, which moves
 * @param other the link's other end
 */
record Fault(Kind kind, long cycle, int site, int other, Location location) {
    /** The words of {@code breaks}. */
    enum Kind {
        CORE,
        NODE,
        LINK,
        ROOT
    }

    String describe(RouterGraph graph) {
        String what =
                switch (kind) {
                    case CORE -> "core " + graph.describe(site);
                    case NODE -> "node " + graph.describe(site);
                    case LINK -> "link " + graph.describe(site) + " <-> " + graph.describe(other);
                    case ROOT -> "the root";
                };
        return what + " in cycle " + cycle;
    }
}
