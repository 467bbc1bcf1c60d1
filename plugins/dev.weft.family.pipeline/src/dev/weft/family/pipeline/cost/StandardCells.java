package dev.weft.family.pipeline.cost;

import dev.weft.engine.family.Component;
import dev.weft.family.pipeline.cost.circuit.Operator;
import dev.weft.family.pipeline.words.CostWords;
import dev.weft.family.pipeline.words.CostWords.Cell;
import dev.weft.family.pipeline.words.Resource;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** An ASIC, measured in two-input NAND gates. Its memories are macros, which are no gates. */
final class StandardCells implements Fabric {
    /** In gates. docs/pipeline-costs.md says where they come from. */
    private static final Map<Cell, Double> USUAL = Map.of(
            Cell.ADDER, 11.0,
            Cell.COMPARATOR, 5.5,
            Cell.MULTIPLIER, 11.5,
            Cell.DIVIDER, 10.0,
            Cell.MULTIPLEXER, 3.0,
            Cell.LOGIC, 2.5,
            Cell.TABLE, 0.36,
            Cell.REGISTER, 6.0,
            Cell.MEMORY, 0.0);

    private final Map<Cell, Double> cells = new EnumMap<>(USUAL);

    StandardCells(Component technology) {
        cells.putAll(technology.settings().get(CostWords.CELLS));
    }

    @Override
    public List<Resource> resources() {
        return List.of(Resource.GATES);
    }

    @Override
    public double takes(Piece piece, Resource resource) {
        if (piece.unit() instanceof Piece.Registers registers) {
            return registers.bits() * cells.get(Cell.REGISTER);
        }
        if (piece.unit() instanceof Piece.Store store) {
            return store.bits() * cells.get(Cell.MEMORY);
        }
        if (!(piece.unit() instanceof Piece.Logic logic)) {
            return 0;
        }
        Operator operator = logic.operator();
        double bits = operator.bits();
        return switch (operator.kind()) {
            case MULTIPLEXER -> bits * (operator.size() - 1) * cells.get(Cell.MULTIPLEXER);
            case SHIFTER -> bits * operator.size() * cells.get(Cell.MULTIPLEXER);
            default ->
                bits * operator.size() * cells.get(Cell.valueOf(operator.kind().name()));
        };
    }
}
