package dev.weft.family.network.traffic;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.TextSource;
import dev.weft.engine.result.Findings;
import dev.weft.engine.table.IntegerColumns;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.interconnect.Interconnect;
import dev.weft.model.source.ModelException;
import dev.weft.model.value.Value;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Packets that a file lists, in the order of their cycles. */
record Trace(List<Entry> entries) {
    private static final String CLASS = "class";

    record Entry(int cycle, int source, int destination, int flits, int messageClass) {}

    static Trace read(Component part, Network network, TextSource files) {
        Value.Text path = part.settings()
                .find(TrafficWords.FILE)
                .orElseThrow(() -> new ModelException(part.location(), "a trace needs a `file`"));
        IntegerColumns table = new IntegerColumns(
                files.text(path.value(), path.location()), List.of("cycle", "source", "destination", "flits", CLASS));
        int last = network.graph().terminals() - 1;
        int[] cycles = table.column("cycle", 0, Integer.MAX_VALUE);
        int[] sources = table.column("source", 0, last);
        int[] destinations = table.column("destination", 0, last);
        int[] flits = table.column("flits", 1, TrafficWords.MAX_FLITS);
        int[] classes =
                table.has(CLASS) ? table.column(CLASS, 0, network.design().classes() - 1) : new int[table.rows()];
        return new Trace(IntStream.range(0, table.rows())
                .mapToObj(row -> new Entry(cycles[row], sources[row], destinations[row], flits[row], classes[row]))
                .sorted(Comparator.comparingInt(Entry::cycle))
                .toList());
    }

    /** Runs until the last packet has arrived. */
    void replay(NetworkRun run, Findings findings) {
        Interconnect network = run.interconnect();
        Tally tally = new Tally();
        Interconnect.Receiver receiver = packet -> tally.add(packet, network.now());
        for (Entry entry : entries) {
            while (network.now() < entry.cycle() && !network.isIdle()) {
                run.step(receiver);
            }
            if (network.isIdle()) {
                network.skipTo(entry.cycle());
            }
            network.send(entry.source(), entry.destination(), entry.flits(), entry.messageClass());
        }
        while (!network.isIdle()) {
            run.step(receiver);
        }
        tally.reportLatency(findings);
        tally.reportThroughput(findings, network.graph().terminals(), network.now());
    }
}
