package dev.weft.family.pipeline.netlist;

import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Follows the numbers of tokens through the nodes that always take and send one, and finds where they disagree. */
public final class Rates {
    private final int frames;
    private final Map<Edge, Long> sent = new IdentityHashMap<>();
    private final Set<Node> settled = new HashSet<>();
    private final Deque<Node> pending = new ArrayDeque<>();

    /** The firings that something asks for. Initial tokens may be used or left. */
    private record Demand(long least, long most, String reason) {}

    private Rates(int frames) {
        this.frames = frames;
    }

    public static void check(Netlist netlist, int frames) {
        Rates rates = new Rates(frames);
        rates.pending.addAll(netlist.nodes());
        while (!rates.pending.isEmpty()) {
            rates.visit(rates.pending.poll());
        }
    }

    private void visit(Node node) {
        List<Demand> demands = new ArrayList<>();
        ownDemand(node).ifPresent(demands::add);
        boolean knowsAll = true;
        for (Edge edge : node.inputs()) {
            Long tokens = sent.get(edge);
            if (tokens == null
                    || edge.to().isNamedIn(Intrinsic.SKIP)
                    || edge.to().isNamedIn(Intrinsic.KEEP)) {
                knowsAll = false;
                continue;
            }
            Demand demand = new Demand(
                    tokens, tokens + edge.initial(), Wording.quote(edge) + " brings " + Wording.count(tokens, "token"));
            demands.forEach(other -> requireAgreement(demand, other, edge));
            requireWholeFrames(demand, edge);
            demands.add(demand);
        }
        long least = demands.stream().mapToLong(Demand::least).max().orElse(0);
        long most = demands.stream().mapToLong(Demand::most).min().orElse(-1);
        boolean mayStop =
                node.code().filter(code -> code.calls(Intrinsic.FINISH)).isPresent();
        if (most >= 0 && (least == most || knowsAll) && !mayStop && settled.add(node)) {
            for (Edge edge : node.outputs()) {
                if (!edge.from().isNamedIn(Intrinsic.SKIP) && !edge.isSelfLoop()) {
                    sent.put(edge, most);
                    pending.add(edge.to().node());
                }
            }
        }
    }

    private Optional<Demand> ownDemand(Node node) {
        if (node.role() instanceof Role.Source source) {
            return Optional.of(exactly(source.extent().tokens(), node.describe() + " sends "));
        } else if (node.role() instanceof Role.Sink sink) {
            return Optional.of(exactly(sink.extent().tokens(), node.describe() + " needs "));
        }
        return node.role() instanceof Role.Stage stage
                ? stage.firings().map(firings -> exactly(firings, "the `firings` of " + node.describe() + " take "))
                : Optional.empty();
    }

    private Demand exactly(long inFrame, String reason) {
        return new Demand(inFrame * frames, inFrame * frames, reason + inFrame * frames);
    }

    private static void requireAgreement(Demand one, Demand other, Edge edge) {
        if (one.least() > other.most() || other.least() > one.most()) {
            throw mismatch(edge, one.reason() + ", but " + other.reason());
        }
    }

    private static void requireWholeFrames(Demand demand, Edge edge) {
        if (edge.to().node().role() instanceof Role.Window window
                && demand.most() % ((long) window.width() * window.height()) != 0) {
            throw mismatch(
                    edge,
                    demand.reason() + ", which is no whole number of frames of " + window.width() + " by "
                            + window.height());
        }
    }

    private static ModelException mismatch(Edge edge, String what) {
        return new ModelException(edge.location(), "the streams' rates do not match: " + what);
    }
}
