package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.compile.HyperOp;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An instance of a HyperOp that waits in the scheduler. */
final class Line {
    final Key key;
    /** Its place in the scheduler. */
    final int number;

    final long[] values;
    /** By slot, and after those for the predicate. */
    final BitSet arrived = new BitSet();

    boolean predicate;
    boolean isReady;

    /** What the instance table looks up. */
    record Key(Routine routine, Instance instance) {}

    Line(Key key, int number) {
        this.key = key;
        this.number = number;
        values = new long[key.routine().op.inputs().size()];
    }

    /** Whether it has its predicate, and all inputs but the invariants. */
    boolean hasOperands() {
        return arrived.cardinality() == key.routine().expected;
    }

    boolean lacks(int slot) {
        Routine routine = key.routine();
        return routine.op.inputs().get(slot).isInvariant()
                ? routine.patterns[slot] == null || !key.instance().liesIn(routine.patterns[slot])
                : !arrived.get(slot);
    }

    /** For the message of a deadlock. */
    String describeWait() {
        HyperOp op = key.routine().op;
        List<String> missing = IntStream.range(0, values.length)
                .filter(this::lacks)
                .mapToObj(slot -> Wording.quote(op.inputs().get(slot).name()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!arrived.get(values.length)) {
            missing.add("its predicate");
        }
        return op.title() + ", instance " + key.instance() + ", waits for "
                + (isReady ? "free CEs" : String.join(" and ", missing));
    }
}
