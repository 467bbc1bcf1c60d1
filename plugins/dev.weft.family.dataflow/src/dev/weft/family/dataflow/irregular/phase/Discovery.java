package dev.weft.family.dataflow.irregular.phase;

import dev.weft.family.dataflow.irregular.fabric.Address;
import dev.weft.family.dataflow.irregular.fabric.Cost;
import dev.weft.family.dataflow.irregular.fabric.Mode;
import dev.weft.family.dataflow.irregular.fabric.Network;
import dev.weft.family.dataflow.irregular.fabric.Packet;
import dev.weft.model.source.Cancellation;
import java.util.BitSet;
import java.util.List;

/** Each consumer floods the tree with a query for each of its nets, and the producer replies. */
public final class Discovery {
    private final Network network;
    private final Layout layout;
    private final Tree tree;
    private final int anchor;
    private final BitSet primaryInputs = new BitSet();
    /** The replies and the children's reports that a node waits for. */
    private final int[] awaited;

    private boolean isOver;

    private Discovery(Network network, Layout layout) {
        this.network = network;
        this.layout = layout;
        tree = layout.tree();
        anchor = layout.fabric().anchor();
        layout.netlist().inputs().forEach(primaryInputs::set);
        awaited = new int[layout.fabric().nodes()];
    }

    /** Replaces all producers and consumers in the layout's tables. */
    public static Cost run(Network network, Layout layout, Cancellation cancellation) {
        Discovery discovery = new Discovery(network, layout);
        return network.run(() -> discovery.begin(discovery.anchor), () -> discovery.isOver, cancellation);
    }

    /** No query can come earlier, since the order to begin is ahead of it in every buffer. */
    private void begin(int node) {
        Tables tables = new Tables(layout.at(node).row());
        layout.put(node, tables);
        List<Integer> wanted = node == anchor
                ? layout.netlist().results()
                : tables.hasGate() ? layout.gateAt(node).inputs() : List.of();
        awaited[node] = 1 + wanted.size() + Integer.bitCount(tree.children(node));
        network.send(node, tree.children(node), Packet.toNeighbour(Mode.DISCOVER, (there, by) -> begin(there)));
        for (int net : wanted) {
            network.send(node, query(net, tables.row(), tree.address(node)));
        }
        settle(node);
    }

    private Packet query(int net, int row, Address consumer) {
        Packet.Delivery answer = (node, port) -> {
            if (produces(node, net)) {
                Address producer = tree.address(node);
                layout.at(node).setConsumer(net, row, consumer);
                network.send(node, tree.packetTo(consumer, Mode.QUERY, (there, by) -> {
                    layout.at(there).setProducer(net, producer);
                    settle(there);
                }));
            }
        };
        return new Packet(Mode.QUERY, (node, port) -> produces(node, net) ? 0 : tree.away(node, port), answer, 0);
    }

    private boolean produces(int node, int net) {
        return node == anchor
                ? primaryInputs.get(net)
                : layout.at(node).hasGate() && layout.gateAt(node).output() == net;
    }

    private void settle(int node) {
        if (--awaited[node] == 0) {
            isOver = node == anchor;
            network.send(node, tree.parent(node), Packet.toNeighbour(Mode.DISCOVER_DONE, (there, by) -> settle(there)));
        }
    }
}
