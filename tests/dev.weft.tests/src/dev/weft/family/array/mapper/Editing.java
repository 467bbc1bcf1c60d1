package dev.weft.family.array.mapper;

import static dev.weft.family.array.mapper.Mappings.pin;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.ModelException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A loop in an editor: each gesture changes the pins as it would the text, and maps again. */
final class Editing {
    private final SearchOptions options;
    private MappingProblem problem;
    private SearchResult result;

    Editing(DataflowGraph graph, FabricBuilder fabric, SearchOptions options) {
        this.options = options;
        problem = new MappingProblem(graph, fabric.build(), List.of());
        result = Mappings.map(problem, options);
    }

    MappingProblem problem() {
        return problem;
    }

    SearchResult result() {
        return result;
    }

    LoopMapping mapping() {
        return result.mapping();
    }

    Placement at(int operation) {
        return mapping().placements().get(operation);
    }

    /** Changes existing pins in place and appends the others. A failure changes nothing. */
    void place(Pin... changed) {
        Map<Integer, Pin> pins = new LinkedHashMap<>();
        Stream.concat(problem.pins().stream(), Stream.of(changed)).forEach(pin -> pins.put(pin.operation(), pin));
        map(List.copyOf(pins.values()));
    }

    void unpin(int operation) {
        map(problem.pins().stream().filter(pin -> pin.operation() != operation).toList());
    }

    void freeze() {
        place(IntStream.range(0, problem.graph().size())
                .mapToObj(operation ->
                        pin(operation, at(operation).pe(), at(operation).time()))
                .toArray(Pin[]::new));
    }

    /** Drops an operation on a PE that runs it, now and then with a time. A drop that is refused is taken back. */
    void dropAtRandom(Random random) {
        int operation = random.nextInt(problem.graph().size());
        String opcode = problem.graph().operation(operation).opcode();
        int[] pes = IntStream.range(0, problem.fabric().size())
                .filter(pe -> problem.fabric().pe(pe).supports(opcode))
                .toArray();
        int pe = pes[random.nextInt(pes.length)];
        try {
            place(
                    random.nextInt(3) > 0
                            ? pin(operation, pe)
                            : pin(operation, pe, at(operation).time() + random.nextInt(4)));
        } catch (ModelException e) {
            assertEquals("pins.weft", e.diagnostics().get(0).location().file(), e::getMessage);
        }
    }

    private void map(List<Pin> pins) {
        result = Mappings.map(problem.withPins(pins), options);
        problem = problem.withPins(pins);
    }
}
