package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.compile.HyperOp;
import dev.weft.family.dataflow.launch.fabric.MappedOp;
import java.util.ArrayList;
import java.util.List;

/** A HyperOp as the support logic knows it during a run. */
final class Routine {
    final Activity activity;
    final MappedOp mapped;
    final HyperOp op;
    final Tally tally = new Tally();
    /** The inputs that come as operands of an instance, with the predicate. */
    final int expected;

    final boolean repeats;
    /** By part: its instructions. */
    final List<List<Integer>> parts = new ArrayList<>();
    /** Its line of the template store: a value and the instances that it is for, by slot. */
    final long[] invariants;

    final Instance[] patterns;

    Routine(Activity activity, MappedOp mapped) {
        this.activity = activity;
        this.mapped = mapped;
        op = mapped.op();
        expected = 1
                + (int) op.inputs().stream().filter(port -> !port.isInvariant()).count();
        repeats = op.repeats();
        mapped.shape().cells().forEach(cell -> parts.add(new ArrayList<>()));
        for (int i = 0; i < op.instructions().size(); i++) {
            parts.get(mapped.partOf().get(i)).add(i);
        }
        invariants = new long[op.inputs().size()];
        patterns = new Instance[invariants.length];
    }
}
