package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.token.TokenMachine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A kernel during a run. */
final class Activity {
    final Tenant tenant;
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

    Activity(Tenant tenant) {
        this.tenant = tenant;
        routines =
                tenant.ops().stream().map(mapped -> new Routine(this, mapped)).toList();
    }
}
