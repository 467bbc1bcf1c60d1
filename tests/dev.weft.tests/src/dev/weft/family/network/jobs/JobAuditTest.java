package dev.weft.family.network.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.RouterGraph;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobAuditTest {
    /** Of a run in which job 0 spawns job 1. */
    private static JobAudit after(int... ran) {
        JobGroup group = new JobGroup(2, 1, job -> 0, List.of(1), Optional.empty(), new int[] {0});
        JobAudit audit = new JobAudit(new JobSet(List.of(group), new Random(1)), RouterGraph.of(Topology.MESH, 2, 2));
        IntStream.of(ran).forEach(audit::ran);
        return audit;
    }

    @Test
    void aJobMustRunOnceOrWait() {
        assertEquals(Optional.empty(), after(0, 1).verdict(IntStream.empty()));
        assertEquals(Optional.empty(), after(0).verdict(IntStream.of(1)));
        assertEquals(Optional.of("job 1 ran 0 times, and waits in 0 queues"), after(0).verdict(IntStream.empty()));
        assertEquals(
                Optional.of("job 1 ran 2 times, and waits in 0 queues"),
                after(0, 1, 1).verdict(IntStream.empty()));
        assertEquals(Optional.of("job 1 ran before it was spawned"), after(1, 0).verdict(IntStream.empty()));
    }

    @Test
    void aNodeJoinsOneTransferInACycle() {
        JobAudit audit = after(0, 1);
        audit.joined(3, 0);
        audit.joined(3, 1);
        assertEquals(Optional.empty(), audit.verdict(IntStream.empty()));
        audit.joined(3, 1);
        assertEquals(
                Optional.of("node (1, 1) joined two transfers in cycle 1 of the overlay"),
                audit.verdict(IntStream.empty()));
    }
}
