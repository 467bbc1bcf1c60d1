package dev.weft.family.array;

import dev.weft.engine.family.Task;
import dev.weft.family.array.bound.PresetRoom;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.RowBus;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Makes a mapping problem of each loop, and refuses operations and pins that no search could place. */
final class Problems {
    private final List<DataflowGraph> graphs;
    private final Fabric fabric;
    private final Diagnostics errors = new Diagnostics();
    private final Map<String, Target> operations = new LinkedHashMap<>();
    private final Map<Target, Pin> pins = new LinkedHashMap<>();

    private record Target(int loop, Operation operation) {}

    private Problems(List<DataflowGraph> graphs, Fabric fabric) {
        this.graphs = graphs;
        this.fabric = fabric;
        for (int loop = 0; loop < graphs.size(); loop++) {
            for (Operation operation : graphs.get(loop).operations()) {
                operations.put(operation.name(), new Target(loop, operation));
            }
        }
    }

    static List<MappingProblem> of(
            List<DataflowGraph> graphs, Fabric fabric, List<Task.PinRequest> requests, Diagnostics warnings) {
        Problems problems = new Problems(graphs, fabric);
        problems.requireOpcodes();
        requests.forEach(request -> problems.errors.attempt(() -> problems.pin(request, warnings)));
        problems.errors.throwIfErrors();
        graphs.forEach(graph -> PresetRoom.require(graph, fabric));
        return IntStream.range(0, graphs.size()).mapToObj(problems::problem).toList();
    }

    private MappingProblem problem(int loop) {
        List<Pin> own = pins.entrySet().stream()
                .filter(pin -> pin.getKey().loop() == loop)
                .map(Map.Entry::getValue)
                .toList();
        return new MappingProblem(graphs.get(loop), fabric, own);
    }

    private void requireOpcodes() {
        List<PeType> types = fabric.pes().stream().distinct().toList();
        Set<String> seen = new HashSet<>();
        for (Target target : operations.values()) {
            String opcode = target.operation().opcode();
            Location location = target.operation().location();
            // An address that no PE can send belongs to an access that none can do, which is the one to report.
            boolean isAddress = fabric.features().bus() == RowBus.TWO_OPERATIONS && opcode.equals(Operation.ADDRESS);
            if (!isAddress && seen.add(opcode) && types.stream().noneMatch(type -> type.supports(opcode))) {
                List<String> words = OperationGroups.covering(opcode);
                String spelling = OperationGroups.spelling(opcode);
                errors.error(
                        location,
                        "no PE can do " + Wording.quote(opcode) + " (line " + location.line() + "); add "
                                + (spelling.equals(opcode) ? "it" : Wording.quote(spelling))
                                + (words.size() > 1 ? " or " + Wording.quote(words.get(1)) : "") + " to `ops`");
            }
        }
    }

    private void pin(Task.PinRequest request, Diagnostics warnings) {
        String name = Wording.quote(request.operation());
        int pe = peAt(fabric, request.site(), request.location());
        Target target = operations.get(request.operation());
        if (target == null) {
            reportMissing(request, warnings);
            return;
        }
        Pin earlier =
                pins.putIfAbsent(target, pinOf(target.operation(), fabric, pe, request.time(), request.location()));
        if (earlier != null) {
            throw new ModelException(
                    request.location(),
                    name + " is already pinned on line " + earlier.location().line());
        }
    }

    /** Throws {@link ModelException} if the array has no such site. */
    static int peAt(Fabric fabric, List<Integer> site, Location location) {
        if (site.size() != 2) {
            throw new ModelException(location, "a PE is given by its row and its column");
        }
        if (Collections.min(site) < 0 || site.get(0) >= fabric.rows() || site.get(1) >= fabric.cols()) {
            throw new ModelException(
                    location,
                    "there is no PE at " + site.get(0) + ", " + site.get(1) + ": the array is " + fabric.rows() + " by "
                            + fabric.cols() + ", counted from 0");
        }
        return fabric.index(site.get(0), site.get(1));
    }

    /** Throws {@link ModelException} if the PE cannot run the operation, or the time is negative. */
    static Pin pinOf(Operation operation, Fabric fabric, int pe, OptionalInt time, Location location) {
        if (!fabric.pe(pe).supports(operation.opcode())) {
            throw new ModelException(
                    location,
                    Wording.quote(operation.name()) + " is a " + Wording.quote(operation.opcode()) + ", which the "
                            + Wording.quote(fabric.pe(pe).name()) + " at " + fabric.describe(pe) + " cannot do");
        }
        if (time.orElse(0) < 0) {
            throw new ModelException(location, "a pinned time counts from 0");
        }
        return new Pin(operation.index(), pe, time, location);
    }

    private void reportMissing(Task.PinRequest request, Diagnostics warnings) {
        String name = request.operation();
        List<String> sharing = operations.entrySet().stream()
                .filter(other -> other.getKey().startsWith(name + "#"))
                .map(other -> "`\"" + other.getKey() + "\"` (line "
                        + other.getValue().operation().location().line() + ")")
                .toList();
        if (!sharing.isEmpty()) {
            throw new ModelException(
                    request.location(),
                    Wording.quote(name)
                            + " is ambiguous, as several statements give that name; label yours, or write  "
                            + sharing.get(0));
        }
        warnings.warning(
                request.location(),
                "there is no operation " + Wording.quote(name) + ", so this pin is ignored"
                        + Wording.didYouMean(name, operations.keySet()));
    }
}
