package dev.weft.family.network.jobs;

import dev.weft.family.network.Network;
import dev.weft.interconnect.Agenda;
import java.util.Arrays;
import java.util.List;

/**
 * An overlay with a slow clock of its own that keeps hardware stacks level. It samples the counts as one of its cycles
 * starts, and the chosen jobs move as that cycle ends. While the stacks are level it costs no time to simulate.
 */
final class TreeBalancing extends Scheme {
    private final OverlayTree tree;
    private final Selectors selectors;
    private final long[] carried;
    private List<Transfer> underWay = List.of();
    private boolean willSample;
    /** The first cycle in which the counts may be sampled again. */
    private long readyAt;

    private int reconfigurations;
    private int spilled;

    TreeBalancing(Network network, QueueDesign design, JobSet jobs, Agenda agenda) {
        super(network, design, jobs, agenda);
        tree = new OverlayTree(graph, design.root());
        selectors = new Selectors(
                tree,
                graph.routers(),
                design.scheme() == QueueDesign.Kind.LOCAL_TREE,
                node -> cores.hasQueue(node) ? Math.min(length(node), design.capacity()) : Selectors.OUT);
        carried = new long[graph.links().size()];
    }

    @Override
    void push(int job, int core) {
        if (length(core) >= design.capacity()) {
            spilled++;
        }
        super.push(job, core);
        changed(core);
    }

    @Override
    int pop(int core) {
        changed(core);
        return super.pop(core);
    }

    private void changed(int node) {
        selectors.changed(node);
        wake();
    }

    private void wake() {
        if (!willSample) {
            willSample = true;
            long edge = -Math.floorDiv(-agenda.now(), design.period()) * design.period();
            agenda.at(Math.max(edge, readyAt), Agenda.Phase.LAST, this::sample);
        }
    }

    private void sample() {
        willSample = false;
        if (agenda.now() < readyAt) {
            wake();
            return;
        }
        readyAt = agenda.now() + design.period();
        underWay = selectors.choose();
        if (!underWay.isEmpty()) {
            agenda.at(readyAt, Agenda.Phase.FIRST, this::move);
        }
    }

    private void move() {
        for (Transfer transfer : underWay) {
            changed(transfer.from());
            if (length(transfer.from()) > 0 && cores.hasQueue(transfer.to())) {
                audit.joined(transfer.from(), agenda.now() / design.period() - 1);
                audit.joined(transfer.to(), agenda.now() / design.period() - 1);
                push(pop(transfer.from()), transfer.to());
                countTransfer();
                trace(transfer);
                serve(transfer.to());
            }
        }
    }

    private void trace(Transfer transfer) {
        int up = transfer.from();
        int down = transfer.to();
        if (transfer.isLocal()) {
            carry(up, down);
            return;
        }
        while (up != down) {
            if (tree.distance(up) > tree.distance(down)) {
                carry(up, tree.parent(up));
                up = tree.parent(up);
            } else {
                carry(tree.parent(down), down);
                down = tree.parent(down);
            }
        }
    }

    private void carry(int from, int to) {
        carried[graph.leaving(from)[graph.portTowards(from, to)]]++;
    }

    /** The core of a broken node is whole, so it ends its job; but it has no stack from which to take another. */
    @Override
    void fail(Fault fault) {
        int site = fault.kind() == Fault.Kind.ROOT ? tree.root() : fault.site();
        if (fault.kind() == Fault.Kind.CORE) {
            super.fail(fault);
            changed(site);
        } else if (fault.kind() == Fault.Kind.LINK) {
            tree.breakLink(site, fault.other());
            reconfigure();
        } else if (site != OverlayTree.NONE) {
            tree.breakNode(site);
            reconfigure();
            evacuate(site);
        }
    }

    /** Drops the transfers of this cycle, and spends the next on the tree. */
    private void reconfigure() {
        long resume = (agenda.now() / design.period() + 2) * design.period();
        if (resume > readyAt) {
            reconfigurations++;
        }
        readyAt = resume;
        underWay = List.of();
        selectors.reset();
        wake();
    }

    @Override
    boolean isCutOff(int tile) {
        return tree.distance(tile) == OverlayTree.NONE && !tree.isDead(tile);
    }

    OverlayTree tree() {
        return tree;
    }

    /** By link: the jobs that have crossed it. */
    double[] carried() {
        return Arrays.stream(carried).asDoubleStream().toArray();
    }

    int reconfigurations() {
        return reconfigurations;
    }

    int spilled() {
        return spilled;
    }
}
