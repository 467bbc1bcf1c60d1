package dev.weft.family.pipeline.cost;

import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.family.pipeline.code.Phase;
import dev.weft.family.pipeline.code.Site;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.family.pipeline.cost.circuit.Circuit;
import dev.weft.family.pipeline.cost.circuit.Effort;
import dev.weft.family.pipeline.cost.circuit.Operator;
import dev.weft.family.pipeline.cost.circuit.Surroundings;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Storage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The operators of one stage, in all its lanes. */
final class Datapaths implements Surroundings {
    static final List<Phase> BUILT = List.of(Phase.CONTROL, Phase.FIRE, Phase.ADVANCE);

    /** The work that may go into telling lanes apart. */
    private static final long STEPS_FOR_LANES = 200_000;

    private static final int FEWEST_SAMPLES = 3;

    private final Node stage;
    private final Effort effort;
    private final StageCode code;
    private final Set<Storage> addressed = new HashSet<>();
    private final Map<Operator, Long> operators = new LinkedHashMap<>();
    private boolean iterates;

    Datapaths(Netlist netlist, Node stage, Effort effort) {
        this.effort = effort;
        this.stage = stage;
        code = stage.code().orElseThrow();
        netlist.host().slots().stream().filter(Slot::isPort).forEach(port -> addressed.add(port.storage()));
        netlist.banksOf(stage).forEach(bank -> bank.arrays().forEach(array -> addressed.add(array.storage())));
        for (Phase phase : BUILT) {
            build(phase, phase.runsInEachLane() ? code.lanes().orElse(1) : 1);
        }
    }

    /** Lanes that know their number may differ. The first is often special, and of many others some stand for all. */
    private void build(Phase phase, int lanes) {
        long before = effort.spent();
        Circuit first = Circuit.of(code.block(phase), this, 0, effort);
        long affordable = effort.isUsedUp() ? 0 : STEPS_FOR_LANES / Math.max(1, effort.spent() - before);
        add(first, first.readsLane() ? 1 : lanes);
        long others = first.readsLane() ? lanes - 1 : 0;
        long samples = Math.min(others, Math.max(FEWEST_SAMPLES, affordable));
        for (long i = 0; i < samples; i++) {
            long from = 1 + i * others / samples;
            long to = 1 + (i + 1) * others / samples;
            add(Circuit.of(code.block(phase), this, (int) ((from + to) / 2), effort), to - from);
        }
    }

    private void add(Circuit circuit, long lanes) {
        iterates |= circuit.iterates();
        long interval = stage.timing().interval() / stage.timing().domain().period();
        circuit.shared(interval).forEach(operator -> operators.merge(operator, lanes, Long::sum));
    }

    boolean iterates() {
        return iterates;
    }

    List<Piece> pieces() {
        List<Piece> pieces = new ArrayList<>();
        operators.forEach((operator, copies) -> pieces.add(
                new Piece(List.of(stage.name()), operator.labels(), stage, copies, new Piece.Logic(operator))));
        return pieces;
    }

    @Override
    public boolean isAddressed(Memory array) {
        return addressed.contains(array);
    }

    @Override
    public Call meaning(Expr.Supplied call) {
        if (!(code.site(call) instanceof Site.Request request)) {
            return Call.OPERAND;
        }
        return request.intrinsic() == Intrinsic.LANE
                ? Call.LANE
                : request.intrinsic() == Intrinsic.MARK ? Call.NOTHING : Call.HANDSHAKE;
    }
}
