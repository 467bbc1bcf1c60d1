package dev.weft.benchmarks;

import com.google.gson.JsonObject;
import com.sun.management.ThreadMXBean;
import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.RoutingAlgorithm;
import dev.weft.interconnect.wormhole.RouterDesign;
import dev.weft.interconnect.wormhole.WormholeNetwork;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The wormhole simulator: its speed and its results beside BookSim2's, and what it needs. */
final class NetworkBenchmark {
    private static final int LEAD = 5;
    private static final double TOLERANCE = 0.05;
    private static final int HEAP_MEGABYTES = 512;
    private static final int WINDOW = 80_000;
    private static final int STEPS = 200_000;

    private NetworkBenchmark() {}

    static void speed(Table table) {
        BookSim.find().ifPresent(peer -> {
            table.heading("Size", "Rate", "Cycles a second", "BookSim2", "Ratio", "Target", "Met");
            for (int size : List.of(8, 16)) {
                for (double rate : size == 8 ? List.of(0.1, 0.2, 0.3) : List.of(0.1)) {
                    JsonObject own =
                            run(size, "uniform", rate, "window=" + WINDOW).metrics();
                    double speed = own.get("cycles").getAsDouble()
                            / own.get("simulate_ms").getAsDouble()
                            * 1000;
                    double baseline = peer.run(size, "uniform", rate).cyclesPerSecond();
                    table.row(
                            size,
                            "" + rate,
                            speed,
                            baseline,
                            speed / baseline,
                            LEAD,
                            table.verdict(speed >= LEAD * baseline));
                }
            }
        });
        table.heading("Case", "Measured", "Baseline", "Met");
        memory(table);
        idleRouters(table);
    }

    private static void memory(Table table) {
        for (double rate : List.of(0.05, 0.9)) {
            double shorter = run(32, "uniform", rate, "window=" + WINDOW / 20).megabytes();
            double longer = run(32, "uniform", rate, "window=" + WINDOW / 2).megabytes();
            table.row(
                    "32x32 at rate " + rate + " for " + WINDOW / 2 + " cycles",
                    Math.round(longer) + " MB resident",
                    "a tenth as long, " + Math.round(shorter) + " MB",
                    table.verdict(longer <= HEAP_MEGABYTES));
        }
    }

    /** The same packets among the same sixteen routers, alone and in the corner of a large mesh. */
    private static void idleRouters(Table table) {
        Interconnect small = mesh(4);
        Interconnect large = mesh(64);
        double[] millis = Stream.of(small, large, small, large)
                .mapToDouble(network -> Table.median(3, any -> cornerTraffic(network)))
                .toArray();
        table.row(
                "Traffic among 16 of 4,096 routers",
                Math.round(millis[3]) + " ms",
                "on 16 routers, " + Math.round(millis[2]) + " ms",
                table.verdict(millis[3] <= 1.25 * millis[2]));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        cornerTraffic(small);
        long during = threads.getCurrentThreadAllocatedBytes() - before;
        table.row("Allocated in " + STEPS + " cycles", during + " bytes", "-", table.verdict(during < STEPS / 10));
    }

    private static Interconnect mesh(int size) {
        RouterGraph graph = RouterGraph.of(Topology.MESH, size, size);
        RouterDesign design = new RouterDesign(4, 1, 4, new RouterDesign.Pipeline(0, 1, 1, 1, 1, 1, 2));
        return new WormholeNetwork(graph, RoutingAlgorithm.XY.on(graph, 1), design, Optional.empty());
    }

    private static double cornerTraffic(Interconnect network) {
        SplittableRandom random = new SplittableRandom(1);
        RouterGraph graph = network.graph();
        long start = System.nanoTime();
        for (int step = 0; step < STEPS; step++) {
            network.send(
                    graph.routerAt(random.nextInt(4), random.nextInt(4)),
                    graph.routerAt(random.nextInt(4), random.nextInt(4)),
                    4,
                    0);
            network.step(packet -> {});
        }
        return (System.nanoTime() - start) / 1e6;
    }

    /** The peer must be stable 5% below Weft's saturation rate, and unstable 5% above it. */
    static void accuracy(Table table) {
        BookSim.find().ifPresent(peer -> {
            table.heading("Size", "Pattern", "Saturation", "BookSim2 within 5%", "At 20%", "At 50%", "At 80%", "Met");
            for (int size : List.of(4, 8)) {
                Stream.of("uniform", "transpose", "bit_complement", "tornado", "hotspot")
                        .forEach(pattern -> compare(table, peer, size, pattern));
            }
            compare(table, peer, 5, "tornado");
            compare(table, peer, 12, "uniform");
        });
    }

    private static void compare(Table table, BookSim peer, int size, String pattern) {
        double saturation = run(size, pattern, 0, "search=true")
                .metrics()
                .get("saturation_rate")
                .getAsDouble();
        boolean agrees =
                peer.run(size, pattern, saturation * (1 - TOLERANCE)).latency().isPresent()
                        && peer.run(size, pattern, saturation * (1 + TOLERANCE))
                                .latency()
                                .isEmpty();
        double[] errors = Stream.of(0.2, 0.5, 0.8)
                .mapToDouble(share -> {
                    OptionalDouble expected =
                            peer.run(size, pattern, share * saturation).latency();
                    JsonObject own = run(size, pattern, share * saturation, "search=false")
                            .metrics();
                    return own.get("latency").getAsDouble() / expected.orElse(Double.NaN) - 1;
                })
                .toArray();
        table.row(
                size,
                pattern,
                String.format(Locale.ROOT, "%.3f", saturation),
                table.verdict(agrees),
                percent(errors[0]),
                percent(errors[1]),
                percent(errors[2]),
                table.verdict(Arrays.stream(errors).allMatch(error -> Math.abs(error) <= TOLERANCE)));
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%+.1f%%", 100 * share);
    }

    private static Command run(int size, String pattern, double rate, String more) {
        return Command.weft(
                "-Xmx" + HEAP_MEGABYTES + "m",
                "run",
                Benchmarks.DESIGNS.resolve("traffic.weft").toString(),
                "--json",
                "--set=size=" + size,
                "--set=pattern=" + pattern,
                "--set=rate=" + rate,
                "--set=" + more);
    }
}
