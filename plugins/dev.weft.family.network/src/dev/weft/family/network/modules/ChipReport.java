package dev.weft.family.network.modules;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.engine.result.Details;
import dev.weft.engine.result.Findings;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.picture.NetworkDrawing;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Wording;
import dev.weft.report.PlainDetails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The metrics, the trace and the picture of a finished run. */
record ChipReport(Chip chip, NetworkRun run) {
    private static final int PERCENT = 100;

    void addTo(Findings findings) {
        List<Worker> workers = chip.workers();
        long activations = workers.stream().mapToLong(Worker::activations).sum();
        findings.put(
                NetworkVocabulary.UTILISATION,
                share(workers.stream().mapToLong(Worker::busyCycles).sum()) / workers.size());
        findings.put(NetworkVocabulary.CORES, workers.size());
        if (activations > 0) {
            findings.put(
                    ModuleVocabulary.SCHEDULER_LATENCY,
                    workers.stream().mapToLong(Worker::latencySum).sum() / (double) activations);
        }
        Collection<EngineTile> engine = chip.engineTiles();
        findings.put(
                ModuleVocabulary.ENGINE_UTILISATION,
                share(engine.stream().mapToLong(EngineTile::busyCycles).max().orElseThrow()));
        findings.put(
                ModuleVocabulary.ENGINE_MISSES,
                engine.stream().mapToLong(EngineTile::misses).sum());
        findings.put(ModuleVocabulary.ACTIVATIONS, activations);
        findings.put(ModuleVocabulary.INSTANCES, chip.registry().created());
        findings.note("a module takes a cycle an operation");
        Network network = chip.floorplan().network();
        NetworkDrawing drawing = NetworkDrawing.of(network)
                .withSites(sites()::get, "the share of time that a tile is busy")
                .withLoads(flitsByLink(), "flits");
        findings.setDetails(new PlainDetails(
                summary(network), List.of(), fields(), List.of(drawing.sheet(network.describe())), Optional.empty()));
    }

    /** Totals, since most links carry too little for a rate to be readable. */
    private double[] flitsByLink() {
        return IntStream.range(0, run.interconnect().graph().links().size())
                .mapToDouble(run.interconnect().ledger()::flitsOn)
                .toArray();
    }

    private double share(long cycles) {
        return cycles / (double) chip.now();
    }

    private List<Details.Line> summary(Network network) {
        Floorplan floorplan = chip.floorplan();
        List<Details.Line> lines = new ArrayList<>();
        lines.add(new Details.Line("network", network.describe()));
        lines.add(new Details.Line(
                "tiles",
                Wording.count(chip.workers().size(), "worker")
                        + (chip.setting(ModuleVocabulary.PREFETCHING) ? " with" : " without") + " prefetching; "
                        + floorplan.terminals().values().stream()
                                .distinct()
                                .map(terminal ->
                                        String.join(", ", servicesAt(terminal)) + " on " + floorplan.nameOf(terminal))
                                .collect(Collectors.joining("; "))));
        String label = "trace";
        for (Mail.Traced each : chip.mail().trace()) {
            String text = String.format(
                    Locale.ROOT,
                    "%-6d  %-20s  %-26s  %s",
                    each.arrived(),
                    each.message(),
                    each.from() + " -> " + each.to(),
                    each.subject());
            lines.add(new Details.Line(label, text.stripTrailing()));
            label = "";
        }
        return lines;
    }

    private List<String> servicesAt(int terminal) {
        return Arrays.stream(Service.values())
                .filter(service -> chip.floorplan().terminals().get(service) == terminal)
                .map(Service::toString)
                .toList();
    }

    private JsonObject fields() {
        JsonArray trace = new JsonArray();
        for (Mail.Traced each : chip.mail().trace()) {
            JsonObject message = new JsonObject();
            message.addProperty("sent", each.sent());
            message.addProperty("arrived", each.arrived());
            message.addProperty("message", each.message().name());
            message.addProperty("from", each.from());
            message.addProperty("to", each.to());
            message.addProperty("subject", each.subject());
            message.addProperty("flits", each.flits());
            trace.add(message);
        }
        JsonObject fields = new JsonObject();
        if (!trace.isEmpty()) {
            fields.add("trace", trace);
        }
        return fields;
    }

    /** By router. One with several terminals shows their mean. */
    private List<NetworkDrawing.Site> sites() {
        RouterGraph graph = chip.floorplan().network().graph();
        long[] busy = new long[graph.terminals()];
        long[] runs = new long[graph.terminals()];
        for (Worker worker : chip.workers()) {
            busy[worker.station().terminal()] = worker.busyCycles();
            runs[worker.station().terminal()] = worker.activations();
        }
        chip.engineTiles().forEach(tile -> busy[tile.terminal()] = tile.busyCycles());
        return IntStream.range(0, graph.routers())
                .mapToObj(router -> site(graph.firstTerminal(router), graph.terminalsAt(router), busy, runs))
                .toList();
    }

    private NetworkDrawing.Site site(int first, int terminals, long[] busy, long[] runs) {
        if (terminals == 0) {
            return NetworkDrawing.Site.of();
        }
        double heat = share(Arrays.stream(busy, first, first + terminals).sum()) / terminals;
        List<String> lines = new ArrayList<>();
        for (int terminal = first; terminal < first + terminals; terminal++) {
            List<String> services = servicesAt(terminal);
            lines.addAll(services.size() > 2 ? List.of("engine") : services);
        }
        if (lines.size() < terminals) {
            lines.add(
                    Wording.count(Arrays.stream(runs, first, first + terminals).sum(), "run"));
        }
        if (!lines.equals(List.of(Service.HOST.toString()))) {
            lines.add(Math.round(PERCENT * heat) + "%");
        }
        return new NetworkDrawing.Site(lines, List.of(), heat);
    }
}
