package dev.weft.family.network.cores;

import com.google.gson.JsonObject;
import dev.weft.engine.result.Details.Line;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.directory.DirectoryDesign;
import dev.weft.family.network.directory.DirectoryFacet;
import dev.weft.family.network.directory.Homes;
import dev.weft.family.network.directory.Tally;
import dev.weft.family.network.picture.NetworkDrawing;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Wording;
import dev.weft.report.PlainDetails;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The metrics, text and picture of a simulation that has ended. */
record Summary(Machine machine, Software software, Simulation simulation) {
    void report(Findings findings) {
        simulation.network().report(findings);
        Tally tally = simulation.tally();
        Stream.of(Tally.Event.values()).forEach(event -> findings.put(event.metric(), tally.of(event)));
        if (tally.of(Tally.Event.READS) > 0) {
            findings.put(CoreWords.HIT_RATE, tally.servedByCores() / (double) tally.of(Tally.Event.READS));
        }
        putMean(findings, CoreWords.READ_LATENCY, Core::readTimes);
        putMean(findings, CoreWords.HIT_LATENCY, Core::hitTimes);
        int used = simulation.launcher().coresUsed();
        findings.put(CoreWords.BLOCKS, simulation.launcher().blocks());
        findings.put(NetworkVocabulary.CORES, used);
        findings.put(
                NetworkVocabulary.UTILISATION,
                share(simulation.cores().stream()
                                .limit(used)
                                .mapToLong(Core::busyCycles)
                                .sum())
                        / used);
        int homes = new Homes(machine.network().graph()).count();
        machine.directory()
                .ifPresent(design -> findings.put(
                        DirectoryFacet.DIRECTORY_BITS,
                        design.bits(homes, machine.cores().size())));
        findings.setDetails(details());
    }

    private void putMean(Findings findings, Metric metric, Function<Core, LongSummaryStatistics> times) {
        LongSummaryStatistics all = new LongSummaryStatistics();
        simulation.cores().stream().map(times).forEach(all::combine);
        if (all.getCount() > 0) {
            findings.put(metric, all.getAverage());
        }
    }

    private double share(long cycles) {
        return cycles / (double) simulation.network().interconnect().now();
    }

    private PlainDetails details() {
        String network = machine.network().describe();
        List<Line> lines = new ArrayList<>(List.of(new Line("network", network)));
        machine.directory().ifPresent(design -> {
            lines.add(new Line("directory", describe(design)));
            String shared = software.sharing().scratchpads().stream()
                    .map(each -> each.array().name() + (each.index().isPresent() ? " by its index" : " by a table"))
                    .collect(Collectors.joining(", "));
            lines.add(new Line("shared", shared.isEmpty() ? "nothing: no block copies read-only data" : shared));
        });
        JsonObject fields = new JsonObject();
        if (lines.addAll(simulation.trace().lines())) {
            fields.add("packet_trace", simulation.trace().toJson());
        }
        return new PlainDetails(lines, List.of(), fields, List.of(drawing().sheet(network)), Optional.empty());
    }

    private static String describe(DirectoryDesign design) {
        return design.entries()
                + (design.entries() == 1 ? " entry, " : " entries, ")
                + Wording.count(design.stages(), "stage")
                + (design.bypass() ? ", bypass" : "")
                + (design.merging() ? ", merging for " + Wording.count(design.timeout(), "cycle") : "");
    }

    private NetworkDrawing drawing() {
        RouterGraph graph = machine.network().graph();
        List<List<String>> texts = Stream.<List<String>>generate(ArrayList::new)
                .limit(graph.routers())
                .toList();
        double[] heat = new double[graph.routers()];
        for (int number = 0; number < machine.cores().size(); number++) {
            Machine.Seat seat = machine.cores().get(number);
            Core core = simulation.cores().get(number);
            int router = graph.routerOf(seat.terminal());
            texts.get(router).add(seat.name());
            if (core.wrapper().served() > 0) {
                texts.get(router).add("gave " + core.wrapper().served());
            }
            heat[router] = Math.max(heat[router], share(core.busyCycles()));
        }
        for (int number = 0; number < machine.memories().size(); number++) {
            Machine.Seat seat = machine.memories().get(number);
            int router = graph.routerOf(seat.terminal());
            texts.get(router).add(0, seat.name());
            heat[router] = Math.max(
                    heat[router], share(simulation.memories().get(number).busyCycles()));
        }
        return NetworkDrawing.of(machine.network())
                .withSites(
                        router -> new NetworkDrawing.Site(texts.get(router), List.of(), heat[router]),
                        "share of time busy")
                .withLoads(simulation.network().linkLoads(), "flits a cycle");
    }
}
