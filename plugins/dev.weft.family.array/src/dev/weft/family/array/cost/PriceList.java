package dev.weft.family.array.cost;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The costs of one kind of PE, as far as they are stated.
 *
 * @param opcodes the operations that it is built for, without {@code mov}, which needs no unit
 * @param units gives the unit that runs an opcode
 */
public record PriceList(Map<Price, Double> prices, List<String> opcodes, Function<String, Optional<Unit>> units) {
    /**
     * A functional unit, at the array's width.
     *
     * @param area in um2
     * @param energy of one operation, in pJ
     */
    public record Unit(String name, Optional<Double> area, Optional<Double> energy) {}

    /** A price that is known to be stated. */
    double of(Price price) {
        return prices.get(price);
    }

    /** A unit that is known to be stated. */
    Unit unit(String opcode) {
        return units.apply(opcode).orElseThrow();
    }
}
