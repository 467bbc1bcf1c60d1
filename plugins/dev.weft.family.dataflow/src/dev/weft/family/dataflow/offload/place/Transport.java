package dev.weft.family.dataflow.offload.place;

import dev.weft.engine.grid.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** How long a word takes from one site to another, and which shared lanes it needs. */
public sealed interface Transport {
    /** A stretch of a way on one lane. */
    record Leg(int lane, int cycles) {}

    /** With no other traffic. */
    int latency(int from, int to);

    /** Empty where the word meets no other. Otherwise their cycles sum to the latency. */
    default List<Leg> legs(int from, int to) {
        return List.of();
    }

    /** One latency within a row, and another between rows. */
    record RowSliced(Sites sites, int within, int between) implements Transport {
        @Override
        public int latency(int from, int to) {
            return sites.row(from) == sites.row(to) ? within : between;
        }
    }

    /**
     * Direct links, and for all else a lane along the row and then one along the column.
     *
     * @param links between PEs; each entry also has one to the site beside it
     * @param isShared whether words contend for lanes
     * @param laneWidth how many rows or columns share a lane
     * @param laneLength the hops after which a lane ends and the next begins
     */
    record Mesh(Sites sites, Set<Link> links, int hopLatency, boolean isShared, int laneWidth, int laneLength)
            implements Transport {
        /** Above any coordinate. */
        private static final int STRIDE = 1 << 13;

        private boolean isDirect(int from, int to) {
            return sites.isEntry(from) || sites.isEntry(to)
                    ? sites.distance(from, to) == 1
                    : links.contains(new Link(from, to));
        }

        @Override
        public int latency(int from, int to) {
            return hopLatency * (isDirect(from, to) ? 1 : sites.distance(from, to));
        }

        @Override
        public List<Leg> legs(int from, int to) {
            List<Leg> legs = new ArrayList<>();
            if (isShared && !isDirect(from, to)) {
                follow(2 * (sites.row(from) / laneWidth), sites.col(from), sites.col(to), legs);
                int column = Math.floorDiv(sites.col(to), laneWidth) + sites.entriesPerEnd();
                follow(2 * column + 1, sites.row(from), sites.row(to), legs);
            }
            return legs;
        }

        private void follow(int line, int from, int to, List<Leg> legs) {
            int step = Integer.signum(to - from);
            for (int at = from; at != to; at += step) {
                int lane = line * STRIDE + Math.max(0, Math.min(at, at + step)) / laneLength;
                boolean goesOn = !legs.isEmpty() && legs.get(legs.size() - 1).lane() == lane;
                int before = goesOn ? legs.remove(legs.size() - 1).cycles() : 0;
                legs.add(new Leg(lane, before + hopLatency));
            }
        }
    }
}
