package dev.weft.family.dataflow.irregular.phase;

import dev.weft.family.dataflow.irregular.fabric.Address;
import dev.weft.family.dataflow.irregular.fabric.Cost;
import dev.weft.family.dataflow.irregular.fabric.Mode;
import dev.weft.family.dataflow.irregular.fabric.Network;
import dev.weft.family.dataflow.irregular.fabric.Packet;
import dev.weft.model.source.Cancellation;

/** Floods addresses from the anchor. A node's parent is the neighbour whose offer it decodes first. */
public final class Recruitment {
    private final Network network;
    private final int levels;
    private final long patience;
    private final Tree tree;
    /** The ports whose branch has not finished. */
    private final int[] pending;

    private final int[] unanswered;
    private boolean isOver;

    /** @param patience the cycles after which a silent port counts as dead */
    public Recruitment(Network network, int levels, long patience) {
        this.network = network;
        this.levels = levels;
        this.patience = patience;
        tree = new Tree(network.fabric().nodes());
        pending = new int[network.fabric().nodes()];
        unanswered = new int[pending.length];
    }

    public Cost run(Cancellation cancellation) {
        return network.run(
                () -> join(network.fabric().anchor(), Address.ANCHOR, Packet.NO_PORT), () -> isOver, cancellation);
    }

    public Tree tree() {
        return tree;
    }

    private void join(int node, Address address, int parentPort) {
        tree.adopt(node, address, parentPort);
        int ports = address.depth() < levels ? network.fabric().degree(node) : 0;
        if (ports == 0) {
            report(node);
            return;
        }
        pending[node] = (1 << ports) - 1;
        unanswered[node] = pending[node];
        for (int port = 0; port < ports; port++) {
            Address offer = address.child(port);
            network.send(node, 1 << port, Packet.toNeighbour(Mode.RECRUIT, (there, by) -> offered(there, by, offer)));
        }
        network.after(patience, () -> {
            tree.addSilent(node, unanswered[node]);
            settle(node, unanswered[node]);
        });
    }

    private void offered(int node, int port, Address offer) {
        boolean accepts = !tree.holds(node);
        network.send(
                node, 1 << port, Packet.toNeighbour(Mode.RECRUIT_REPLY, (there, by) -> replied(there, by, accepts)));
        if (accepts) {
            join(node, offer, port);
        }
    }

    private void replied(int node, int port, boolean isChild) {
        unanswered[node] &= ~(1 << port);
        if (isChild) {
            tree.addChild(node, port);
        } else {
            settle(node, 1 << port);
        }
    }

    private void settle(int node, int ports) {
        pending[node] &= ~ports;
        if (ports != 0 && pending[node] == 0) {
            report(node);
        }
    }

    private void report(int node) {
        isOver = tree.parent(node) == 0;
        network.send(
                node, tree.parent(node), Packet.toNeighbour(Mode.RECRUIT_DONE, (there, by) -> settle(there, 1 << by)));
    }
}
