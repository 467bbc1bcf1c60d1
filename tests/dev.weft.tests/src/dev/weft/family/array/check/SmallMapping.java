package dev.weft.family.array.check;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.family.array.simulate.SymbolicRun;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A mapping worked out on paper, and the ways to change it. On a row of three PEs at II 2, {@code load} feeds
 * {@code mul} next door and {@code store} two PEs away, which also takes the product. The store must precede the
 * load of three iterations later.
 */
final class SmallMapping {
    static final int LOAD = 0;
    static final int MUL = 1;
    static final int STORE = 2;
    static final List<Link> LINKS = List.of(new Link(0, 1), new Link(1, 2), new Link(1, 0), new Link(2, 1));

    private static final Location HERE = Location.startOf("test");

    int ii = 2;
    int contexts = 4;
    int registers = 1;
    int hops = 1;
    int capacity = Switches.UNLIMITED;
    int readPorts = Switches.UNLIMITED;
    int writePorts = Switches.UNLIMITED;
    final Set<Switches.Trait> traits = new HashSet<>(Switches.PLAIN.traits());
    int mulLatency = 1;
    int orderDistance = 3;
    String unsupported = "";
    Routing routing;
    final List<Pin> pins = new ArrayList<>();
    final List<Placement> placements =
            new ArrayList<>(List.of(new Placement(0, 0), new Placement(1, 1), new Placement(2, 3)));
    final List<Route> routes = new ArrayList<>(List.of(new Route(0, steps("O0@1 L0@1"))));

    SmallMapping(Routing routing) {
        this.routing = routing;
        if (routing == Routing.CROSSBAR) {
            routes.add(new Route(1, steps("O0@1 L0@1 L1@2 R2@3")));
            routes.add(new Route(2, steps("O1@2 O1@3 L1@3")));
        } else {
            routes.add(new Route(1, steps("O0@1 O0@2 L0@2 M1@2 O1@3 L1@3")));
            routes.add(new Route(2, steps("O1@2 L1@2 M2@2 R2@3")));
        }
    }

    /** Each step is the first letter of its kind, its resource and its time. */
    static List<Step> steps(String text) {
        return Pattern.compile("([ORLBM])(\\d+)@(\\d+)")
                .matcher(text)
                .results()
                .map(step -> new Step(
                        List.of(Step.Kind.OUTPUT, Step.Kind.REGISTER, Step.Kind.LINK, Step.Kind.BUFFER, Step.Kind.MOVE)
                                .get("ORLBM".indexOf(step.group(1))),
                        Integer.parseInt(step.group(2)),
                        Integer.parseInt(step.group(3))))
                .toList();
    }

    void route(int edge, String steps) {
        routes.set(edge, new Route(edge, steps(steps)));
    }

    void pin(int operation, int pe, OptionalInt time) {
        pins.add(new Pin(operation, pe, time, HERE));
    }

    MappingProblem problem() {
        DataflowGraph graph = new DataflowGraph(
                HERE,
                List.of(
                        new Operation(LOAD, "load", "load", true, HERE),
                        new Operation(MUL, "mul", "mul", true, HERE),
                        new Operation(STORE, "store", "store", false, HERE)),
                List.of(
                        new Edge(0, LOAD, MUL, 0, Edge.Kind.VALUE), new Edge(1, LOAD, STORE, 0, Edge.Kind.VALUE),
                        new Edge(2, MUL, STORE, 0, Edge.Kind.VALUE),
                                new Edge(3, STORE, LOAD, orderDistance, Edge.Kind.ORDER)));
        PeType type = new PeType(
                "P",
                opcode -> !opcode.equals(unsupported),
                opcode -> opcode.equals("mul") ? mulLatency : 1,
                registers,
                readPorts,
                writePorts,
                0);
        return new MappingProblem(
                graph,
                new Fabric(
                        1,
                        3,
                        List.of(type, type, type),
                        LINKS,
                        routing,
                        new Switches(hops, capacity, traits),
                        contexts,
                        32),
                pins);
    }

    LoopMapping mapping() {
        return new LoopMapping(ii, placements, routes);
    }

    List<String> violations() {
        return MappingChecker.check(problem(), mapping());
    }

    Optional<String> symbolicFault() {
        return SymbolicRun.firstFault(problem(), mapping(), Cancellation.NEVER);
    }
}
