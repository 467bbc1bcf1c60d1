package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.code.Phase;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.kernel.tree.Stmt;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The blocks of a stage, or of the architecture, ready to run. */
final class Routines {
    final Signals signals;
    final Lanes lanes;

    private final StageCode code;
    private final Store store;
    private final Expansion expansion;

    /** The node is empty for the architecture. */
    Routines(StageCode code, Optional<Node> node, Store store) {
        this.code = code;
        this.store = store;
        signals = new Signals(store, code.lanes().orElse(1));
        lanes = new Lanes(code, slot -> node.orElseThrow().isReplicated(slot), store);
        expansion = new Expansion(code, node, store, signals, lanes.index());
    }

    /** The statements for all lanes, with no calls left. */
    List<Stmt> lowered(Phase phase, List<Stmt> block) {
        return lanes.loop(
                expansion.block(block), phase.runsInEachLane(), code.part().location());
    }

    Runnable bind(List<Stmt> lowered) {
        return store.bind(code.part().name(), lowered, code.part().location());
    }

    void runOnce(Phase phase) {
        bind(lowered(phase, code.block(phase))).run();
    }

    /** The places where a value has not fitted. */
    Stream<Expansion.Watch> overflows() {
        return expansion.watches().stream().filter(watch -> watch.count().get(0) > 0);
    }
}
