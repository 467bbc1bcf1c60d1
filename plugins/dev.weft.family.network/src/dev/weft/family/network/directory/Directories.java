package dev.weft.family.network.directory;

import dev.weft.family.network.directory.Arrival.Use;
import dev.weft.family.network.directory.Message.Kind;
import dev.weft.family.network.directory.Tally.Event;
import dev.weft.interconnect.Packet;
import dev.weft.interconnect.RouterGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * What homes do with reads and updates (Tolar, "A directory enhanced network on chip for FPGA", 2013). An entry is only
 * a hint: the core that it names checks its own tag, so a wrong or lost one costs time and nothing else.
 */
public final class Directories {
    private static final Comparator<Arrival> BY_INPUT =
            Comparator.comparingInt(Arrival::router).thenComparingInt(Arrival::input);

    private final RouterGraph graph;
    private final DirectoryDesign design;
    private final Ends ends;
    private final Tally tally;
    private final PacketTrace trace;
    private final SplittableRandom random;
    private final Entries entries;
    private final int[] inputOf;
    private final RamPorts[] ports;
    private final OutstandingRegisters[] registers;
    private final List<Arrival> users = new ArrayList<>();

    /**
     * Where reads can be sent, as terminals.
     *
     * @param memory gives that which holds an address
     */
    public record Ends(int[] cores, IntUnaryOperator memory) {}

    public Directories(
            RouterGraph graph, DirectoryDesign design, Ends ends, Tally tally, PacketTrace trace, long seed) {
        this.graph = graph;
        this.design = design;
        this.ends = ends;
        this.tally = tally;
        this.trace = trace;
        random = new SplittableRandom(seed);
        entries = new Entries(new Homes(graph).count(), design.entries());
        inputOf = new int[graph.channels()];
        int[] inputs = new int[graph.routers()];
        for (int channel = 0; channel < inputOf.length; channel++) {
            inputOf[channel] = inputs[graph.routerFedBy(channel)]++;
        }
        ports = new RamPorts[inputs.length];
        registers = new OutstandingRegisters[inputs.length];
        for (int router = 0; router < inputs.length; router++) {
            ports[router] = new RamPorts(inputs[router], design.ramPorts());
            registers[router] = new OutstandingRegisters(inputs[router]);
        }
    }

    DirectoryDesign design() {
        return design;
    }

    int channels() {
        return inputOf.length;
    }

    Arrival arrival(Packet packet, int channel) {
        int router = graph.routerFedBy(channel);
        trace.passes(packet, router);
        Kind kind = packet.payload(Message.class).kind();
        Use use = kind == Kind.REQUEST ? Use.READ : kind == Kind.UPDATE ? Use.WRITE : Use.NONE;
        boolean isHome = graph.routerOf(packet.destination()) == router;
        return new Arrival(packet, channel, router, inputOf[channel], isHome ? use : Use.NONE);
    }

    /** Redirects the reads among one cycle's arrivals, and takes in the updates. */
    void serve(List<Arrival> arrivals, long cycle) {
        for (Arrival arrival : arrivals) {
            if (arrival.use() != Use.NONE) {
                trace.reachesHome(arrival.packet(), arrival.router(), cycle);
                users.add(arrival);
            }
        }
        users.sort(BY_INPUT);
        for (int first = 0, end = 1; first < users.size(); end++) {
            if (end == users.size()
                    || users.get(end).router() != users.get(first).router()) {
                serveAt(users.get(first).router(), users.subList(first, end), cycle);
                first = end;
            }
        }
        users.clear();
    }

    /** Reads come first, since what is written in a cycle can be seen only in the next. */
    private void serveAt(int router, List<Arrival> here, long cycle) {
        List<Arrival> contenders = new ArrayList<>();
        for (Arrival arrival : here) {
            if (arrival.use() == Use.WRITE || !merge(arrival, cycle)) {
                contenders.add(arrival);
            }
        }
        List<Arrival> winners = ports[router].grant(contenders);
        for (Arrival arrival : contenders) {
            // A read may still merge with one on a lower input.
            if (arrival.use() == Use.READ && !merge(arrival, cycle)) {
                read(arrival, winners.contains(arrival), cycle);
            }
        }
        for (Arrival arrival : contenders) {
            if (arrival.use() == Use.WRITE) {
                update(arrival, winners.contains(arrival));
            }
        }
    }

    private boolean merge(Arrival read, long cycle) {
        int fetcher = registers[read.router()].fetcherFor(read.message());
        if (fetcher != Entries.NOBODY) {
            redirect(read, Kind.OUTSTANDING, fetcher, cycle);
        }
        return fetcher != Entries.NOBODY;
    }

    private void read(Arrival read, boolean hasPort, long cycle) {
        Message message = read.message();
        int holder = hasPort ? lookUp(message.address()) : Entries.NOBODY;
        if (holder != Entries.NOBODY && holder != message.requester()) {
            redirect(read, Kind.C_REQ, holder, cycle);
            return;
        }
        tally.count(hasPort ? Event.DIRECTORY_MISSES : Event.DROPPED_LOOKUPS);
        if (design.merging()) {
            registers[read.router()].set(read.input(), message);
        }
        redirect(read, Kind.MISS, ends.memory().applyAsInt(message.address()), cycle);
    }

    private int lookUp(int address) {
        if (random.nextDouble() < design.corruption()) {
            entries.corrupt(address, ends.cores(), random);
        }
        return entries.holderOf(address);
    }

    private void update(Arrival update, boolean hasPort) {
        Message message = update.message();
        registers[update.router()].clear(message.address());
        if (hasPort) {
            entries.record(message.address(), message.requester());
        } else {
            tally.count(Event.DROPPED_UPDATES);
        }
    }

    private void redirect(Arrival read, Kind kind, int terminal, long cycle) {
        read.packet().withPayload(read.message().as(kind)).redirect(terminal, kind.messageClass());
        trace.leavesHome(read.packet(), read.router(), cycle);
    }
}
