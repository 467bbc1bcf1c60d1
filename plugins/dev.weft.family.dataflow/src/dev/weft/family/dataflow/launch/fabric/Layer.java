package dev.weft.family.dataflow.launch.fabric;

import dev.weft.interconnect.RouterGraph;
import java.util.BitSet;
import java.util.stream.Stream;

/** The dependences between links in one virtual channel, which it keeps free of cycles. */
final class Layer {
    /** By link: those that a packet which holds it may ask for. */
    private final BitSet[] asked;

    Layer(RouterGraph graph) {
        asked = Stream.generate(BitSet::new).limit(graph.links().size()).toArray(BitSet[]::new);
    }

    /** Adds a way, unless that would close a cycle. */
    boolean admit(int[] links) {
        BitSet added = new BitSet();
        for (int hop = 1; hop < links.length; hop++) {
            if (asked[links[hop - 1]].get(links[hop])) {
                continue;
            }
            if (leadsTo(links[hop], links[hop - 1])) {
                added.stream().forEach(earlier -> asked[links[earlier - 1]].clear(links[earlier]));
                return false;
            }
            asked[links[hop - 1]].set(links[hop]);
            added.set(hop);
        }
        return true;
    }

    private boolean leadsTo(int from, int to) {
        BitSet seen = new BitSet();
        BitSet open = new BitSet();
        for (int link = from; link >= 0 && link != to; link = open.nextSetBit(0)) {
            seen.set(link);
            open.or(asked[link]);
            if (open.get(to)) {
                return true;
            }
            open.andNot(seen);
        }
        return false;
    }
}
