package dev.weft.family.network;

import dev.weft.engine.family.Task;
import dev.weft.engine.result.Findings;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.Ledger;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** One simulation of a network, under watch: it can be cancelled, and ends at a deadlock or at the cycle limit. */
public final class NetworkRun {
    private static final int STEPS_BETWEEN_CANCELLATIONS = 64;
    private static final int STEPS_BETWEEN_SEARCHES = 4096;

    private final Interconnect interconnect;
    private final Cancellation cancellation;
    private final Location place;
    private final long limit;
    private long steps;

    public NetworkRun(Interconnect interconnect, Task task, Cancellation cancellation) {
        this.interconnect = interconnect;
        this.cancellation = cancellation;
        place = task.location();
        limit = task.members().settings().get(NetworkVocabulary.MAX_CYCLES);
    }

    public Interconnect interconnect() {
        return interconnect;
    }

    /** Simulates one cycle. */
    public void step(Interconnect.Receiver receiver) {
        if (interconnect.now() >= limit) {
            requireNoDeadlock();
            throw new ModelException(place, "the run has not ended after " + limit + " cycles; raise `max_cycles`");
        }
        interconnect.step(receiver);
        if (++steps % STEPS_BETWEEN_CANCELLATIONS == 0 && cancellation.isCancelled()) {
            throw new CancellationException();
        }
        if (steps % STEPS_BETWEEN_SEARCHES == 0
                && interconnect.ledger().hasPacketFromBefore(interconnect.now() - STEPS_BETWEEN_SEARCHES / 2)) {
            requireNoDeadlock();
        }
    }

    /** Call it before a run ends with packets under way. */
    public void requireNoDeadlock() {
        List<String> waits = interconnect.isIdle() ? List.of() : interconnect.deadlock();
        if (!waits.isEmpty()) {
            throw new ModelException(
                    place,
                    "the network has deadlocked by cycle " + interconnect.now() + ": " + String.join("; ", waits));
        }
    }

    /** The first flit that went astray, if one did. */
    public Optional<String> audit() {
        return interconnect.ledger().audit(interconnect.flitsInside());
    }

    /** The flits a cycle on each link, so far. */
    public double[] linkLoads() {
        return IntStream.range(0, interconnect.graph().links().size())
                .mapToDouble(link -> interconnect.ledger().flitsOn(link) / (double) Math.max(1, interconnect.now()))
                .toArray();
    }

    /** Reports the cycles so far, and what the network has carried. */
    public void report(Findings findings) {
        Ledger ledger = interconnect.ledger();
        findings.put(NetworkVocabulary.CYCLES, interconnect.now());
        findings.put(NetworkVocabulary.PACKETS, ledger.packetsDelivered());
        findings.put(NetworkVocabulary.FLIT_HOPS, ledger.flitHops());
        findings.put(
                NetworkVocabulary.LINK_LOAD, Arrays.stream(linkLoads()).max().orElse(0));
        Facets.ALL.forEach(facet -> facet.report(interconnect, findings));
    }
}
