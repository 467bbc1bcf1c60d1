package dev.weft.family.network.paths;

import dev.weft.engine.family.Family;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.Verification;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.paths.fabric.AbstractFabric;
import dev.weft.family.network.paths.fabric.CostKernel;
import dev.weft.family.network.paths.fabric.CycleFabric;
import dev.weft.family.network.paths.fabric.Fabric;
import dev.weft.family.network.paths.fabric.Limits;
import dev.weft.family.network.paths.fabric.Machine;
import dev.weft.family.network.paths.host.Pace;
import dev.weft.family.network.paths.host.RouteSource;
import dev.weft.family.network.paths.host.Trip;
import dev.weft.family.network.picture.NetworkDrawing;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;

/** One run of a host against a fabric, with its check and its figures. */
final class PathRun {
    private static final long SEED_SPREAD = 0x9E3779B97F4A7C15L;

    /** Even where 99 paths in 100 are lost by chance, so many never are in a row. */
    private static final int MOST_DROPS_IN_A_ROW = 10_000;

    private final Machine machine;
    private final HostPlan plan;
    private final Limits limits;
    private final Tensor map;
    private final Random seeds;
    private final RouteSource source;
    private final CostKernel.Direct direct;
    private final CostCheck check;
    private final Tally tally = new Tally();
    private long[] nodeWork = {};

    PathRun(Machine machine, HostPlan plan, Map<String, Tensor> inputs, long seed, Limits limits) {
        this.machine = machine;
        this.plan = plan;
        this.limits = limits;
        map = inputs.get(CostKernel.MAP);
        seeds = new Random(seed * SEED_SPREAD);
        source = plan.source(inputs.get(CostKernel.PATH), limits.place(), new Random(seeds.nextLong()));
        direct = machine.problem().on(map, limits.cancellation());
        check = new CostCheck(machine.problem(), direct, plan.tolerance());
    }

    Family.Simulated run(Findings findings) {
        Optional<AbstractFabric.Model> model = plan.abstraction();
        NetworkDrawing nodes = model.isPresent() ? estimate(model.get(), findings) : simulate(findings);
        tally.report(findings);
        findings.setDetails(
                new PathDetails(machine, map, source, plan.rounds(), tally.best(), nodes, nodeWork).details());
        return check.verdict(model.isPresent() ? Verification.SAMPLED : Verification.FULL, findings);
    }

    private NetworkDrawing simulate(Findings findings) {
        CycleFabric fabric = new CycleFabric(machine, map, limits);
        drive(fabric, check::compare, findings);
        nodeWork = fabric.busyCycles();
        double[] loads = shares(nodeWork);
        double[] links = shares(fabric.linkCycles());
        double mean = Arrays.stream(loads).average().orElseThrow();
        findings.put(NetworkVocabulary.CYCLES, tally.end());
        findings.put(PathMetrics.LOADING, fabric.loadingCycles());
        findings.put(NetworkVocabulary.UTILISATION, mean);
        findings.put(NetworkVocabulary.LINK_LOAD, Arrays.stream(links).max().orElse(0));
        findings.put(PathMetrics.BUSIEST, Arrays.stream(loads).max().orElseThrow());
        findings.put(
                PathMetrics.LOAD_SPREAD,
                Arrays.stream(loads)
                                .map(load -> Math.abs(load - mean))
                                .average()
                                .orElseThrow()
                        / mean);
        if (tally.completed() > 0) {
            findings.put(PathMetrics.VISITS, fabric.completedVisits() / (double) tally.completed());
        }
        return NetworkDrawing.of(machine.network())
                .withLoads(links, "half words a cycle")
                .withSites(
                        node -> new NetworkDrawing.Site(
                                List.of(Math.round(100 * loads[node]) + "%"), List.of(), loads[node]),
                        "the processor's load");
    }

    private double[] shares(long[] cycles) {
        return Arrays.stream(cycles)
                .mapToDouble(busy -> busy / (double) tally.end())
                .toArray();
    }

    private NetworkDrawing estimate(AbstractFabric.Model model, Findings findings) {
        Random random = new Random(seeds.nextLong());
        int wanted = plan.checks();
        List<Trip> sample = new ArrayList<>();
        // A reservoir, so that every completed trip is as likely to be checked.
        Consumer<Trip> sampler = trip -> {
            if (trip.isCompleted() && sample.size() < wanted) {
                sample.add(trip);
            } else if (trip.isCompleted()) {
                long slot = (long) (random.nextDouble() * tally.completed());
                if (slot < wanted) {
                    sample.set((int) slot, trip);
                }
            }
        };
        drive(new AbstractFabric(model, direct, new Random(seeds.nextLong())), sampler, findings);
        tally.best().ifPresent(sample::add);
        walkOneByOne(sample);
        findings.put(PathMetrics.ESTIMATED_CYCLES, tally.end());
        findings.note("an abstract fabric: times and drops are estimates");
        return NetworkDrawing.of(machine.network());
    }

    private void walkOneByOne(List<Trip> sample) {
        CycleFabric nodes = new CycleFabric(machine, map, limits);
        List<Trip> back = new ArrayList<>();
        long now = 0;
        for (Trip trip : sample) {
            nodes.send(new Trip(trip.route(), trip.owner()));
            while (back.isEmpty()) {
                limits.check(now);
                now += Limits.SLICE;
                nodes.runTo(now, back::add);
            }
            check.compare(back.remove(0));
        }
    }

    private void drive(Fabric fabric, Consumer<Trip> observer, Findings findings) {
        Pace pace = plan.pace();
        Consumer<Trip> receiver = trip -> {
            if (!Double.isFinite(trip.cost())) {
                throw new ModelException(
                        limits.place(),
                        "the path " + machine.problem().ground().describe(trip.route()) + " costs " + trip.cost());
            }
            tally.add(trip);
            requireProgress();
            observer.accept(trip);
            pace.count(!trip.isCompleted());
            source.receive(trip);
        };
        double firstPeriod = pace.period();
        double due = 0;
        long now = 0;
        while (!source.isDone()) {
            if (now >= limits.cycles() && pace.period() > firstPeriod) {
                throw new ModelException(
                        limits.place(),
                        "the run has not ended after " + now + " cycles, and drops have slowed the host to one path in "
                                + Math.round(pace.period()) + "; raise `most_drops` or `max_cycles`");
            }
            limits.check(now);
            if (now >= due) {
                source.next().ifPresent(fabric::send);
                due += pace.period();
            }
            now = Math.min((long) Math.ceil(due), Math.min(now + Limits.SLICE, limits.cycles()));
            fabric.runTo(now, receiver);
        }
        findings.put(PathMetrics.PERIOD, pace.period());
    }

    private void requireProgress() {
        if (plan.isSearch() && tally.droppedInARow() == MOST_DROPS_IN_A_ROW) {
            throw new ModelException(
                    limits.place(),
                    "the search cannot go on: " + MOST_DROPS_IN_A_ROW + " paths in a row were dropped; "
                            + (plan.abstraction().isPresent()
                                    ? "lower the abstract fabric's `loss`, or raise `period`"
                                    : "raise `period` or `timeout`, and see that the nodes' program sets `count`"
                                            + " to 0 at a path's end"));
        }
    }
}
