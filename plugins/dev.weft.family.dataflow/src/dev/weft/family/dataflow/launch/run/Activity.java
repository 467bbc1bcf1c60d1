package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.token.TokenMachine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A kernel during a run. */
final class Activity {
    final Tenant tenant;
    /** Where its HyperOps start among those of all kernels, so that they fall into other sets of the table. */
    final int firstId;

    final List<Routine> routines;
    /** Its prefetch table. */
    final Map<Routine, Routine> predictions = new HashMap<>();
    /** The HyperOps that stay loaded. */
    final Map<Routine, Residence> kept = new HashMap<>();

    /** The HyperOp that was launched last. This and the next two are null where there is none. */
    Routine latest;
    /** A prediction that has found no room yet. */
    Routine wanted;

    Residence prefetched;
    int heldCes;
    long endedAt = TokenMachine.NEVER;

    Activity(Tenant tenant, int firstId) {
        this.firstId = firstId;
        this.tenant = tenant;
        routines =
                tenant.ops().stream().map(mapped -> new Routine(this, mapped)).toList();
    }
}
