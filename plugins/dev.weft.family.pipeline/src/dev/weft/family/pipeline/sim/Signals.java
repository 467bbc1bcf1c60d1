package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.family.pipeline.netlist.End;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Memory;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The cells through which the code of one stage and the simulator talk. */
final class Signals {
    static final int FINISHED = 0;
    static final int WAITS = 1;
    /** The cycles that the firing takes beyond its interval. */
    static final int EXTRA = 2;
    /** In ticks. */
    static final int NOW = 3;
    /** One more than the number of a fault that has occurred. */
    static final int FAULT = 4;

    static final long NO_MARK = Long.MIN_VALUE;

    private final Store store;
    private final Memory cells;
    private final Memory marks;
    private final Map<Flag, Memory> flags = new HashMap<>();
    private final List<Supplier<ModelException>> faults = new ArrayList<>();

    private record Flag(Intrinsic call, String port) {}

    Signals(Store store, int lanes) {
        this.store = store;
        cells = store.cells("signals", FAULT + 1);
        marks = store.cells("marks", lanes);
    }

    Memory cells() {
        return cells;
    }

    /** The label that each lane gave last. */
    Memory marks() {
        return marks;
    }

    /** One for each stream of a port. It bears the port's name, for the message about a wrong subscript. */
    Memory flags(Intrinsic call, String port, int streams) {
        return flags.computeIfAbsent(new Flag(call, port), any -> store.cells(port, streams));
    }

    Optional<Tensor> flagsOf(Intrinsic call, End end) {
        return Optional.ofNullable(
                        flags.get(new Flag(call, end.port().orElseThrow().name())))
                .map(store::of);
    }

    /** Gives the value of {@link #FAULT} that raises it. */
    int addFault(Supplier<ModelException> fault) {
        faults.add(fault);
        return faults.size();
    }

    ModelException fault(long number) {
        return faults.get((int) number - 1).get();
    }
}
