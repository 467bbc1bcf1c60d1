package dev.weft.family.pipeline.netlist;

import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Direction;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Requires one stream for every element of a node's inputs. An output may be left open. */
final class Coverage {
    private Coverage() {}

    static void check(Node node) {
        for (Slot port : node.ports()) {
            if (port.direction() == Direction.IN) {
                check(node, port);
            }
        }
        node.code().ifPresent(code -> requireAnEnd(node, code));
    }

    private static void check(Node node, Slot port) {
        List<Edge> edges =
                node.inputs().stream().filter(edge -> edge.to().isAt(port)).toList();
        String name = node.name() + "." + port.name();
        if (edges.isEmpty()) {
            if (port.type().size() == 0) {
                return;
            }
            throw new ModelException(port.location(), "no stream ends at " + Wording.quote(name) + "; `connect` one");
        }
        End first = edges.get(0).to();
        int elements = first.element().isPresent() ? first.portType().shape().get(0) : 1;
        BitSet covered = new BitSet();
        for (Edge edge : edges) {
            End end = edge.to();
            int element = end.element().orElse(0);
            if (covered.get(element)
                    || end.element().isPresent() != first.element().isPresent()
                    || end.isSpread() != first.isSpread()) {
                throw new ModelException(edge.location(), "another stream already ends at " + Wording.quote(end));
            }
            covered.set(element);
        }
        if (covered.cardinality() < elements) {
            throw new ModelException(
                    port.location(), "no stream ends at " + Wording.quote(name + "[" + covered.nextClearBit(0) + "]"));
        }
        if (first.isSpread()) {
            node.code().orElseThrow().requireOnlyInLanes(port);
        }
    }

    private static void requireAnEnd(Node node, StageCode code) {
        boolean isAlone =
                Stream.concat(node.inputs().stream(), node.outputs().stream()).allMatch(Edge::isSelfLoop);
        if (isAlone
                && ((Role.Stage) node.role()).firings().isEmpty()
                && !code.calls(Intrinsic.FINISH)
                && !code.calls(Intrinsic.WAIT)) {
            throw new ModelException(
                    node.location(),
                    node.describe() + " has no stream to another stage, so it would fire for ever; "
                            + "`connect` it, give it `firings`, or call `finish()`");
        }
    }
}
