package dev.weft.family.array.simulate;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns a mapping into a configuration. It judges nothing: an illegal mapping gives hardware that computes wrongly. */
final class Configurer {
    private final DataflowGraph graph;
    private final Fabric fabric;
    private final LoopMapping mapping;
    private final List<Draft> drafts;
    private final FileConfigurer files;
    private final Map<Cell, Integer> cells = new HashMap<>();
    private final Map<Integer, Integer> pipelines = new HashMap<>();
    private final Map<Use, Integer> cellOfUse = new HashMap<>();

    private enum Part {
        OUTPUT,
        REGISTER,
        WIRE,
        LINK_LATCH,
        BUFFER,
        INPUT,
        SPILL,
        /** A port of a register file that is reached by an index. */
        PORT,
        ADDRESS_BUS,
        /** Nothing ever drives it. */
        NOWHERE
    }

    private record Cell(Part part, int owner, int index) {}

    private record Use(int producer, Step step) {}

    /** A context under construction. */
    private static final class Draft {
        final List<Configuration.Copy> wires = new ArrayList<>();
        final List<Configuration.Issue> issues = new ArrayList<>();
        final List<Configuration.Copy> moves = new ArrayList<>();
        final List<Configuration.Copy> latches = new ArrayList<>();
        final Set<Configuration.Copy> completions = new LinkedHashSet<>();
        final List<Reading> readings = new ArrayList<>();
        final Map<Integer, Integer> registersTaken = new HashMap<>();
        final Map<Integer, Integer> inputsTaken = new HashMap<>();

        Map<Integer, Integer> taken(Step step) {
            return step.kind() == Step.Kind.INPUT ? inputsTaken : registersTaken;
        }

        Configuration.Context finish() {
            return new Configuration.Context(
                    array(wires),
                    issues.toArray(Configuration.Issue[]::new),
                    array(moves),
                    array(latches),
                    array(completions));
        }

        private static Configuration.Copy[] array(Collection<Configuration.Copy> copies) {
            return copies.toArray(Configuration.Copy[]::new);
        }
    }

    private Configurer(DataflowGraph graph, Fabric fabric, LoopMapping mapping) {
        this.graph = graph;
        this.fabric = fabric;
        this.mapping = mapping;
        drafts = Stream.generate(Draft::new).limit(mapping.ii()).toList();
        files = new FileConfigurer(fabric, mapping);
    }

    static Configuration configure(DataflowGraph graph, Fabric fabric, LoopMapping mapping) {
        return new Configurer(graph, fabric, mapping).configure();
    }

    private Configuration configure() {
        int ii = mapping.ii();
        int longestLatency = 1;
        int lastCycle = 0;
        for (Operation operation : graph.operations()) {
            Placement placement = mapping.placements().get(operation.index());
            int latency = fabric.latency(placement.pe(), operation);
            at(placement.time())
                    .issues
                    .add(new Configuration.Issue(
                            operation.index(), placement.time() / ii, pipeline(placement.pe()), latency));
            if (operation.hasResult()) {
                complete(placement.pe(), placement.time() + latency, cell(Part.OUTPUT, placement.pe(), 0));
            }
            longestLatency = Math.max(longestLatency, latency);
            lastCycle = Math.max(lastCycle, placement.time() + latency - 1);
        }
        int[] inputCells = new int[graph.edges().size()];
        mapping.routes().forEach(route -> inputCells[route.edge()] = route(route));
        graph.edges().stream()
                .filter(edge -> edge.kind() == Edge.Kind.BUS)
                .forEach(edge -> inputCells[edge.index()] = bus(edge));
        return new Configuration(
                drafts.stream().map(Draft::finish).toList(),
                cells.size(),
                inputCells,
                pipelines.size(),
                2 * Integer.highestOneBit(longestLatency),
                lastCycle / ii,
                lastCycle % ii,
                drafts.stream().map(draft -> List.copyOf(draft.readings)).toList(),
                files.finish());
    }

    /** Returns the cell from which an access takes its address. */
    private int bus(Edge edge) {
        Placement driver = mapping.placements().get(edge.from());
        complete(driver.pe(), driver.time() + 1, cell(Part.ADDRESS_BUS, fabric.row(driver.pe()), 0));
        return cell(
                Part.ADDRESS_BUS, fabric.row(mapping.placements().get(edge.to()).pe()), 0);
    }

    /** Returns the cell in which the route ends. */
    private int route(Route route) {
        int producer = graph.edges().get(route.edge()).from();
        Step before = null;
        int cell = 0;
        for (Step step : route.steps()) {
            Use use = new Use(producer, step);
            if (!cellOfUse.containsKey(use)) {
                cellOfUse.put(use, connect(producer, before, cell, step));
                if (step.kind() != Step.Kind.MOVE) {
                    at(step.time())
                            .readings
                            .add(new Reading(producer, step, number(producer, step), cellOfUse.get(use)));
                }
            }
            before = step;
            cell = cellOfUse.get(use);
        }
        long spilled = route.steps().stream()
                .filter(step -> step.kind() == Step.Kind.SPILL)
                .count();
        boolean tooEarly = spilled > 0
                && spilled
                        <= fabric.features()
                                .spills()
                                .map(Features.Spills::delay)
                                .orElse(0);
        return tooEarly ? cell(Part.NOWHERE, 0, 0) : cell;
    }

    /** Which of several places of its kind a step that has just been connected is in. */
    private int number(int producer, Step step) {
        if (step.isInFile() && fabric.indexesRegisters()) {
            return files.indexOf(producer, step);
        }
        return step.kind() == Step.Kind.SPILL
                ? producer
                : at(step.time()).taken(step).getOrDefault(step.resource(), 1) - 1;
    }

    /** Sets the multiplexer that feeds a step, and returns the step's cell. */
    private int connect(int producer, Step before, int source, Step step) {
        int owner = step.resource();
        return switch (step.kind()) {
            // An output register needs no setting: it keeps its value until the PE's next result.
            case OUTPUT -> cell(Part.OUTPUT, owner, 0);
            case MOVE -> {
                at(step.time()).moves.add(new Configuration.Copy(source, pipeline(owner)));
                complete(owner, step.time() + 1, cell(Part.OUTPUT, owner, 0));
                yield source;
            }
            case REGISTER, SHARED ->
                fabric.indexesRegisters() ? port(producer, before, source, step) : register(before, source, step);
            case BUFFER -> latch(source, cell(Part.BUFFER, owner, 0), step);
            case INPUT -> {
                int taken = at(step.time()).inputsTaken.merge(owner, 1, Integer::sum);
                yield latch(
                        source,
                        cell(Part.INPUT, owner, Math.min(taken, fabric.pe(owner).inputBuffers())),
                        step);
            }
            // Each cycle of a value's stay has a word of its own, so that iterations cannot meet.
            case SPILL -> {
                int word = cell(Part.SPILL, producer, cells.size());
                if (before != null && before.kind() == Step.Kind.SPILL) {
                    yield latch(source, word, step);
                }
                at(step.time()).wires.add(new Configuration.Copy(source, word));
                yield word;
            }
            case LINK -> {
                int driver = source;
                if (before != null && before.time() != step.time()) {
                    driver = cell(Part.LINK_LATCH, owner, 0);
                    at(step.time() - 1).latches.add(new Configuration.Copy(source, driver));
                }
                int wire = cell(Part.WIRE, owner, 0);
                at(step.time()).wires.add(new Configuration.Copy(driver, wire));
                yield wire;
            }
        };
    }

    /** Any free register serves, and the value moves on where another comes to be first. */
    private int register(Step before, int source, Step step) {
        int owner = step.resource();
        int taken = at(step.time()).registersTaken.merge(owner, 1, Integer::sum);
        return fill(
                before,
                source,
                cell(Part.REGISTER, owner, Math.min(taken, fabric.pe(owner).registers())),
                step);
    }

    /** The value is written once, and from then on only its index finds it. */
    private int port(int producer, Step before, int source, Step step) {
        if (before == null || before.kind() != step.kind()) {
            files.write(producer, step, fill(before, source, cell(Part.PORT, 0, cells.size()), step));
        }
        int port = cell(Part.PORT, 0, cells.size());
        files.read(producer, step, port);
        return port;
    }

    private int fill(Step before, int source, int target, Step step) {
        if (before == null || before.kind() == Step.Kind.MOVE) {
            complete(step.resource(), step.time(), target);
            return target;
        }
        return latch(source, target, step);
    }

    private int latch(int source, int target, Step step) {
        if (source != target) {
            at(step.time() - 1).latches.add(new Configuration.Copy(source, target));
        }
        return target;
    }

    private void complete(int pe, int time, int cell) {
        at(time - 1).completions.add(new Configuration.Copy(pipeline(pe), cell));
    }

    private Draft at(int time) {
        return drafts.get(Math.floorMod(time, mapping.ii()));
    }

    private int cell(Part part, int owner, int index) {
        return cells.computeIfAbsent(new Cell(part, owner, index), any -> cells.size());
    }

    private int pipeline(int pe) {
        return pipelines.computeIfAbsent(pe, any -> pipelines.size());
    }
}
