package dev.weft.family.array.mapper.problem;

import dev.weft.family.array.fabric.Demand;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.RegisterSystem;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.fabric.Switches.Trait;
import dev.weft.family.array.mapper.problem.Wiring.Claim;
import dev.weft.family.array.mapper.problem.Wiring.Place;
import dev.weft.family.array.mapping.Route;
import dev.weft.kernel.graph.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spells out a region's hardware, whose rules {@link Route} states, as a {@link Wiring}. */
final class WiringBuilder {
    private static final int NONE = -1;

    private final Region region;
    private final Fabric fabric;
    private final Costs costs;
    private final boolean countsCompletions;
    private final boolean bufferless;
    private final List<Wiring.Resource> resources = new ArrayList<>();
    private final List<Draft> drafts = new ArrayList<>();
    private final Claim[][] issues;
    private final Claim[] completions;
    private final Claim[] outputs;
    private final Claim[][] noDemands;
    private final Map<Demand, Claim> pools = new HashMap<>();
    private final Map<Integer, Claim> ownFiles = new HashMap<>();
    private final Map<Integer, Claim> sharedFiles = new HashMap<>();
    private final int[] switches;
    private final Crossbar[] crossbars;

    private final class Draft {
        final int number = drafts.size();
        final Place place;
        final int owner;
        final int pe;
        final List<Claim> claims = new ArrayList<>();
        final List<Draft> now = new ArrayList<>();
        final List<Draft> later = new ArrayList<>();
        int reach = Wiring.UNREADABLE;

        Draft(Place place, int owner, int pe, Claim holder) {
            this.place = place;
            this.owner = owner;
            this.pe = pe;
            claims.add(holder);
            drafts.add(this);
        }

        Wiring.Node finish() {
            return new Wiring.Node(place, owner, pe, reach, claims.toArray(Claim[]::new), numbers(now), numbers(later));
        }
    }

    /** The nodes at one PE that drive its outgoing links, and those of its registers. */
    private static final class Crossbar {
        final List<Draft> results = new ArrayList<>();
        final List<Draft> passing = new ArrayList<>();
        final List<Draft> latched = new ArrayList<>();
        final List<Draft> ports = new ArrayList<>();
        Draft registers;
        Draft writePort;

        void store(Draft source) {
            if (writePort != null) {
                source.now.add(writePort);
            } else if (registers != null) {
                source.later.add(registers);
            }
        }
    }

    private WiringBuilder(Region region, boolean countsCompletions) {
        this.region = region;
        this.countsCompletions = countsCompletions;
        fabric = region.fabric();
        costs = region.costs();
        bufferless = fabric.routing() == Routing.BUFFERLESS;
        issues = new Claim[region.size()][];
        completions = new Claim[region.size()];
        outputs = new Claim[region.size()];
        noDemands = new Claim[region.size()][0];
        switches = new int[region.size()];
        crossbars = new Crossbar[region.size()];
    }

    /** Completions need no counting where all latencies are 1. */
    static Wiring build(Region region, List<Operation> operations, boolean countsCompletions) {
        WiringBuilder builder = new WiringBuilder(region, countsCompletions);
        IntStream.range(0, region.size()).forEach(builder::addUnit);
        Wiring.Files[] files = IntStream.range(0, region.fabric().indexesRegisters() ? region.size() : 0)
                .mapToObj(builder::files)
                .toArray(Wiring.Files[]::new);
        if (region.switched()) {
            builder.addCrossbars();
        } else {
            IntStream.range(0, region.size()).forEach(builder::addMoves);
        }
        builder.addInputBuffers();
        Claim[][][] demands = operations.stream().map(builder::demands).toArray(Claim[][][]::new);
        return new Wiring(
                builder.drafts.stream().map(Draft::finish).toArray(Wiring.Node[]::new),
                builder.resources.toArray(Wiring.Resource[]::new),
                builder.issues,
                builder.completions,
                builder.outputs,
                demands,
                files);
    }

    private static int[] numbers(List<Draft> nodes) {
        int[] numbers = new int[nodes.size()];
        Arrays.setAll(numbers, index -> nodes.get(index).number);
        return numbers;
    }

    private Claim resource(Shortage kind, int capacity, int cost) {
        resources.add(new Wiring.Resource(kind, capacity, cost));
        return Claim.of(resources.size() - 1);
    }

    /** Operations that demand nothing, as most do, share one table. */
    private Claim[][] demands(Operation operation) {
        if (fabric.demands(operation, 0).isEmpty()) {
            return noDemands;
        }
        Map<Integer, Claim[]> byRow = new HashMap<>();
        return IntStream.range(0, region.size())
                .mapToObj(pe -> byRow.computeIfAbsent(region.row(pe), row -> fabric.demands(operation, row).stream()
                        .map(this::claim)
                        .toArray(Claim[]::new)))
                .toArray(Claim[][]::new);
    }

    private Claim claim(Demand demand) {
        return pools.computeIfAbsent(demand, any -> resource(Shortage.MEMORY_PORTS, demand.capacity(), 0));
    }

    /** Whatever an operation could read can wait for it instead. */
    private void addInputBuffers() {
        List<Draft> sources = List.copyOf(drafts);
        Draft[] buffers = new Draft[region.size()];
        for (int pe = 0; pe < buffers.length; pe++) {
            int count = region.type(pe).inputBuffers();
            if (count > 0) {
                buffers[pe] = new Draft(Place.INPUT, pe, pe, resource(Shortage.REGISTERS, count, costs.register()));
                buffers[pe].reach = 0;
                buffers[pe].later.add(buffers[pe]);
            }
        }
        for (Draft source : sources) {
            IntStream neighbours = source.reach > 0 ? Arrays.stream(region.successors(source.pe)) : IntStream.empty();
            IntStream.concat(IntStream.of(source.pe), neighbours)
                    .filter(pe -> source.reach != Wiring.UNREADABLE && buffers[pe] != null)
                    .forEach(pe -> source.later.add(buffers[pe]));
        }
    }

    private void addUnit(int pe) {
        Claim issue = resource(Shortage.ISSUE_SLOTS, 1, 0);
        int capacity = fabric.switches().capacity();
        switches[pe] = capacity == Switches.UNLIMITED
                ? NONE
                : resource(Shortage.PORTS, capacity, 0).resource();
        issues[pe] = switches[pe] == NONE ? new Claim[] {issue} : new Claim[] {issue, Claim.of(switches[pe])};
        completions[pe] = resource(Shortage.ISSUE_SLOTS, 1, 0);
        outputs[pe] = resource(Shortage.OUTPUT_REGISTERS, 1, costs.output());
        new Draft(Place.RESULT, pe, pe, outputs[pe]);
    }

    private Claim ownFile(int pe) {
        return ownFiles.computeIfAbsent(
                pe, any -> resource(Shortage.REGISTERS, region.type(pe).registers(), costs.register()));
    }

    private Claim sharedFile(int pe) {
        return sharedFiles.computeIfAbsent(
                region.row(pe), any -> resource(Shortage.FIXED_REGISTERS, fabric.sharedRegisters(), costs.register()));
    }

    private Wiring.Files files(int pe) {
        int own = ownFile(pe).resource();
        if (fabric.hasSharedFiles()) {
            return new Wiring.Files(own, sharedFile(pe).resource(), NONE);
        }
        return new Wiring.Files(
                own,
                own,
                resource(Shortage.FIXED_REGISTERS, region.type(pe).file().mostFixed(), 0)
                        .resource());
    }

    private Draft registers(int pe) {
        Draft registers = new Draft(Place.REGISTER, pe, pe, ownFile(pe));
        registers.later.add(registers);
        return registers;
    }

    private void addMoves(int pe) {
        Draft result = drafts.get(pe);
        result.claims.add(new Claim(issues[pe][0].resource(), -1, 1));
        if (countsCompletions) {
            result.claims.add(completions[pe]);
        }
        Draft held = new Draft(Place.OUTPUT, pe, pe, outputs[pe]);
        for (Draft output : List.of(result, held)) {
            output.reach = 1;
            output.later.addAll(List.of(held, result));
            Arrays.stream(region.successors(pe)).forEach(neighbour -> output.later.add(drafts.get(neighbour)));
        }
        if (region.type(pe).registers() > 0) {
            Draft registers = registers(pe);
            registers.reach = 0;
            registers.later.add(result);
            result.now.add(registers);
        }
        if (fabric.sharedRegisters() > 0) {
            int writePort = claim(RegisterSystem.writePort(region.row(pe))).resource();
            Draft port = new Draft(Place.PORT, pe, pe, new Claim(writePort, -1, 1));
            Draft shared = new Draft(Place.SHARED, pe, pe, sharedFile(pe));
            shared.reach = 0;
            shared.later.addAll(List.of(shared, result));
            port.now.add(shared);
            result.now.add(port);
        }
    }

    private void addCrossbars() {
        Arrays.setAll(crossbars, this::crossbar);
        List<List<Draft>> links =
                IntStream.range(0, region.linkCount()).mapToObj(this::link).toList();
        for (int pe = 0; pe < region.size(); pe++) {
            for (int link : region.linksOut(pe)) {
                Draft own = links.get(link).get(0);
                Draft passing = links.get(link).get(links.get(link).size() - 1);
                crossbars[pe].results.forEach(source -> (bufferless ? source.later : source.now).add(own));
                crossbars[pe].passing.forEach(source -> (bufferless ? source.later : source.now).add(passing));
                crossbars[pe].latched.forEach(source -> source.later.add(passing));
            }
        }
    }

    private Crossbar crossbar(int pe) {
        Crossbar crossbar = new Crossbar();
        PeType type = region.type(pe);
        if (type.registers() > 0) {
            crossbar.registers = registers(pe);
            Draft reader = crossbar.registers;
            if (type.readPorts() != Switches.UNLIMITED) {
                reader = new Draft(Place.PORT, pe, pe, resource(Shortage.PORTS, type.readPorts(), 0));
                crossbar.registers.now.add(reader);
                crossbar.ports.add(reader);
            }
            reader.reach = 0;
            crossbar.passing.add(reader);
            if (type.writePorts() != Switches.UNLIMITED) {
                crossbar.writePort = new Draft(Place.PORT, pe, pe, resource(Shortage.PORTS, type.writePorts(), 0));
                crossbar.writePort.later.add(crossbar.registers);
                crossbar.ports.add(crossbar.writePort);
            }
        }
        crossbar.results.add(drafts.get(pe));
        if (fabric.has(Trait.HOLDS_RESULT)) {
            Draft held = new Draft(Place.OUTPUT, pe, pe, outputs[pe]);
            crossbar.results.add(held);
            crossbar.results.forEach(output -> output.later.add(held));
        }
        for (Draft output : crossbar.results) {
            output.reach = fabric.has(Trait.READS_OWN_RESULT) ? 0 : Wiring.UNREADABLE;
            crossbar.store(output);
        }
        return crossbar;
    }

    /** The link's node or, with a turnaround, those for its PE's results and for passing values. */
    private List<Draft> link(int link) {
        int pe = region.linkTarget(link);
        Claim wire = resource(Shortage.LINKS, 1, Costs.LINK);
        List<Draft> nodes = new ArrayList<>(List.of(new Draft(Place.LINK, link, pe, wire)));
        if (fabric.has(Trait.LINK_TURNAROUND)) {
            Claim turnaround = resource(Shortage.LINKS, 1, 0);
            nodes.add(new Draft(Place.LINK, link, pe, wire));
            nodes.get(0).claims.add(new Claim(turnaround.resource(), 1, 1));
            nodes.get(1).claims.add(turnaround);
        }
        if (switches[pe] != NONE) {
            nodes.forEach(node -> node.claims.add(Claim.of(switches[pe])));
        }
        enter(pe, fabric.has(Trait.LINK_BUFFERS) ? buffered(link, nodes) : nodes);
        return nodes;
    }

    /** The switch inputs that a link and its buffer share: first the link's, whose value alone can be latched. */
    private List<Draft> buffered(int link, List<Draft> wires) {
        int pe = region.linkTarget(link);
        Claim input = resource(Shortage.PORTS, 1, 0);
        Draft buffer = new Draft(Place.BUFFER, link, pe, resource(Shortage.REGISTERS, 1, costs.register()));
        Draft direct = new Draft(Place.PORT, pe, pe, input);
        Draft delayed = fabric.has(Trait.LINK_LATCHES) ? new Draft(Place.PORT, pe, pe, input) : direct;
        buffer.later.add(buffer);
        buffer.now.add(delayed);
        for (Draft wire : wires) {
            wire.now.add(direct);
            wire.later.add(buffer);
        }
        return Stream.of(direct, delayed).distinct().toList();
    }

    private void enter(int pe, List<Draft> inputs) {
        Crossbar crossbar = crossbars[pe];
        boolean buffers = fabric.has(Trait.LINK_BUFFERS);
        if (buffers || region.hopsPerCycle() > 1) {
            crossbar.passing.addAll(inputs);
        }
        if (fabric.has(Trait.LINK_LATCHES)) {
            crossbar.latched.addAll(buffers ? inputs.subList(0, 1) : inputs);
        }
        if (!buffers && !bufferless) {
            inputs.forEach(crossbar::store);
        }
        if (!fabric.has(Trait.EXCLUSIVE_PORTS) || crossbar.ports.isEmpty()) {
            inputs.forEach(input -> input.reach = 0);
            return;
        }
        // An operand takes all of a resource of which each port takes a part.
        int ports = region.type(pe).readPorts() + region.type(pe).writePorts();
        Claim share = resource(Shortage.PORTS, ports, 0);
        Draft operand = new Draft(Place.PORT, pe, pe, new Claim(share.resource(), 0, ports));
        operand.reach = 0;
        inputs.forEach(input -> input.now.add(operand));
        crossbar.ports.forEach(port -> port.claims.add(share));
    }
}
