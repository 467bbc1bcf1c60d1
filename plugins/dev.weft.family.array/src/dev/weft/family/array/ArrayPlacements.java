package dev.weft.family.array;

import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.placement.Position;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.PinAdvisor;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.Placement;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The mappings of a design's loops as editors see them. A site is a PE's row and column. */
final class ArrayPlacements implements Placements {
    private final Fabric fabric;
    private final List<MappedLoop> loops;
    private final Map<String, Target> targets = new HashMap<>();
    private final Map<Integer, PinAdvisor> advisors = new ConcurrentHashMap<>();

    private record Target(int loop, Operation operation) {}

    ArrayPlacements(Fabric fabric, List<MappedLoop> loops) {
        this.fabric = fabric;
        this.loops = loops;
        for (int loop = 0; loop < loops.size(); loop++) {
            for (Operation operation : loops.get(loop).graph().operations()) {
                targets.put(operation.name(), new Target(loop, operation));
            }
        }
    }

    @Override
    public List<Placed> operations() {
        List<Placed> placed = new ArrayList<>();
        for (MappedLoop loop : loops) {
            Map<Integer, Pin> pins = pinsOf(loop);
            for (Operation operation : loop.graph().operations()) {
                Placement placement = loop.mapping().placements().get(operation.index());
                placed.add(new Placed(
                        operation.name(),
                        operation.opcode(),
                        position(placement.pe(), OptionalInt.of(placement.time())),
                        operation.location(),
                        Optional.ofNullable(pins.get(operation.index()))
                                .map(pin -> new Placed.Pinned(position(pin.pe(), pin.time()), pin.location()))));
            }
        }
        return placed;
    }

    @Override
    public List<Position> sites() {
        return IntStream.range(0, fabric.size())
                .mapToObj(pe -> position(pe, OptionalInt.empty()))
                .toList();
    }

    /** A pin of an operation that no loop has is ignored, as it is in the text. */
    @Override
    public Advice advise(Map<String, Position> pins) {
        Map<Integer, Map<Integer, Pin>> changed = new TreeMap<>();
        try {
            // Sorted, so that the reason does not depend on the kind of map.
            new TreeMap<>(pins).forEach((name, position) -> {
                Target target = targets.get(name);
                if (target != null) {
                    Operation operation = target.operation();
                    int pe = Problems.peAt(fabric, position.site(), operation.location());
                    Map<Integer, Pin> own = changed.computeIfAbsent(target.loop(), loop -> pinsOf(loops.get(loop)));
                    // It goes last, since a conflict is laid at the later of two pins.
                    own.remove(operation.index());
                    own.put(
                            operation.index(),
                            Problems.pinOf(operation, fabric, pe, position.time(), operation.location()));
                }
            });
            Advice worst = Advice.FINE;
            for (Map.Entry<Integer, Map<Integer, Pin>> entry : changed.entrySet()) {
                Advice advice = advisors.computeIfAbsent(entry.getKey(), loop -> new PinAdvisor(loops.get(loop)))
                        .advise(List.copyOf(entry.getValue().values()));
                worst = advice.kind().compareTo(worst.kind()) > 0 ? advice : worst;
            }
            return worst;
        } catch (ModelException e) {
            return new Advice(Advice.Kind.ILLEGAL, e.diagnostics().get(0).message());
        }
    }

    private static Map<Integer, Pin> pinsOf(MappedLoop loop) {
        Map<Integer, Pin> pins = new LinkedHashMap<>();
        loop.problem().pins().forEach(pin -> pins.put(pin.operation(), pin));
        return pins;
    }

    private Position position(int pe, OptionalInt time) {
        return new Position(List.of(fabric.row(pe), fabric.col(pe)), time);
    }
}
