package dev.weft.family.network.traffic;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.TextReport;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.Packet;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Optional;

/**
 * Measures a network under a steady load. The window doubles until the latency is known well enough. The network is
 * saturated if a source's queue overflows, or if the latency still grows in the longest window.
 */
final class SteadyRun {
    private static final int SHORTEST_BATCH = 500;
    private static final int LONGEST_FIRST_BATCH = 1_000_000;
    private static final int PACKETS_IN_BATCH = 200;
    private static final int FLITS_IN_BATCH = 100_000;
    private static final int DOUBLINGS = 4;
    /** A run that has done this much work takes a minute if it doubles, and is left at the precision that it has. */
    private static final long AFFORDABLE_FLIT_HOPS = 50_000_000;
    /** Under overload the second half of a window has up to twice the latency of the first. */
    private static final double UNSTEADY_GROWTH = 1.4;
    /** Nothing but the throughput is measured under overload, and that varies little. */
    private static final int OVERLOAD_CYCLES = 5000;

    /** By chance, a count of packets strays by no more than a few times its root. */
    private static final double CHANCE_ROOTS = 3;

    private final NetworkRun run;
    private final Interconnect network;
    private final RandomSource source;
    private final Length length;
    private final Interconnect.Receiver receiver = this::receive;
    private Batches batches;
    private boolean saturated;

    /** How long to run: for a given window, or else until a precision is reached. */
    record Length(long warmup, long window, Optional<Double> precision) {
        static Length of(Component traffic, Network network, Load load) {
            Settings settings = traffic.settings();
            Load.requireEither(traffic, TrafficWords.PRECISION, TrafficWords.MEASURE);
            Optional<Long> warmup = settings.find(TrafficWords.WARMUP).map(Integer::longValue);
            Optional<Integer> window = settings.find(TrafficWords.MEASURE);
            if (window.isPresent()) {
                return new Length(warmup.orElse(Batches.usualWarmup(window.get())), window.get(), Optional.empty());
            }
            if (warmup.isPresent()) {
                throw new ModelException(
                        traffic.placeOf(TrafficWords.WARMUP),
                        "`warmup` needs `measure`; without both, they grow until the latency is steady");
            }
            return until(settings.get(TrafficWords.PRECISION), network, load);
        }

        /** A first batch holds enough packets, and outlasts the time in which one crosses the grid. */
        static Length until(double precision, Network network, Load load) {
            double crossing = (network.graph().rows() + network.graph().cols())
                            * network.design().pipeline().hop()
                    + load.meanFlits();
            double filling = Math.min(PACKETS_IN_BATCH, FLITS_IN_BATCH / load.meanFlits())
                    / (load.packetRate() * network.graph().terminals());
            long batch = (long) Math.min(LONGEST_FIRST_BATCH, Math.max(SHORTEST_BATCH, Math.max(crossing, filling)));
            return new Length(
                    Batches.usualWarmup(batch * Batches.MEASURED), batch * Batches.MEASURED, Optional.of(precision));
        }

        /** In a shorter window than any first one, the queues of an overloaded network have no time to grow. */
        Length longEnoughToSaturate() {
            long shortest = (long) SHORTEST_BATCH * Batches.MEASURED;
            return window >= shortest ? this : new Length(Batches.usualWarmup(shortest), shortest, precision);
        }
    }

    SteadyRun(NetworkRun run, Load load, Length length, long seed) {
        this.run = run;
        this.length = length;
        network = run.interconnect();
        source = new RandomSource(load, network.graph(), seed);
        batches = new Batches(length.warmup(), length.window());
    }

    /** Runs until it is known whether the network is saturated, and if it is not, until the latency is known. */
    boolean saturates() {
        for (int left = length.precision().isPresent() ? DOUBLINGS : 0; ; left--) {
            while (network.now() < batches.end() && !source.hasOverflowed()) {
                step(batches.end());
            }
            long patience = left > 0 ? 2 * batches.end() : Long.MAX_VALUE;
            while (!batches.isDrained() && network.now() < patience && !source.hasOverflowed()) {
                step(network.now() + 1);
            }
            boolean isEnough = isPrecise() || network.ledger().flitHops() > AFFORDABLE_FLIT_HOPS;
            if (source.hasOverflowed() || left == 0 || batches.isDrained() && isEnough) {
                break;
            }
            batches.lengthen();
        }
        run.requireNoDeadlock();
        saturated = source.hasOverflowed() || isGrowing();
        return saturated;
    }

    private boolean isPrecise() {
        return !(batches.error()
                > length.precision().orElse(1.0) * batches.createdInWindow().meanLatency());
    }

    /** A window of few packets can seem to grow by chance, so they must also pile up. */
    private boolean isGrowing() {
        return batches.growth() > UNSTEADY_GROWTH
                && network.ledger().packetsUnderWay() > RandomSource.LONGEST_QUEUE / 2;
    }

    /** One cycle, or all the idle ones before some later cycle. */
    private void step(long before) {
        if (network.isIdle()) {
            network.skipTo(Math.min(source.nextCycle(), before - 1));
        }
        int sent = source.send(network);
        if (sent > 0) {
            batches.create(network.now(), sent);
        }
        run.step(receiver);
    }

    private void receive(Packet packet) {
        batches.arrive(packet, network.now());
    }

    /** Runs to the end, and says in a clause what was measured. */
    String measure(Findings findings) {
        if (saturates()) {
            batches = new Batches(network.now(), length.precision().isPresent() ? OVERLOAD_CYCLES : length.window());
            while (network.now() < batches.end()) {
                step(batches.end());
            }
            run.requireNoDeadlock();
        } else {
            reportLatency(findings);
        }
        findings.put(TrafficWords.SATURATED, saturated);
        batches.arrivedInWindow().reportThroughput(findings, network.graph().terminals(), batches.window());
        return (saturated ? "saturated by cycle " : "warmed up for ")
                + batches.warmup()
                + (saturated ? ", and measured for " : " cycles, and measured for ")
                + batches.window()
                + (saturated ? " more" : "");
    }

    private void reportLatency(Findings findings) {
        Tally created = batches.createdInWindow();
        created.reportLatency(findings);
        if (created.packets() < Batches.MEASURED) {
            findings.note("the window has " + Wording.count(created.packets(), "packet") + ", too few for "
                    + (created.packets() == 0 ? "a latency" : "a confidence interval"));
            return;
        }
        findings.put(TrafficWords.LATENCY_ERROR, batches.error());
        long arrived = batches.arrivedInWindow().packets();
        if (created.packets() - arrived > CHANCE_ROOTS * Math.sqrt(created.packets())) {
            findings.note("the network was still filling, and may be saturated: " + created.packets()
                    + " packets were created in the window, but " + arrived + " arrived; raise `warmup` and `measure`");
        } else if (!isPrecise() && length.precision().isPresent()) {
            findings.note("the latency is only known to "
                    + TextReport.brief(Math.ceil(100 * batches.error() / created.meanLatency()))
                    + "%; a longer `measure` narrows that");
        }
    }
}
