package dev.weft.family.array.fabric;

import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Wording;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An array's memories, and where a kernel's arrays lie in them. With none, memory is ideal.
 *
 * @param homes by the name of the kernel's array
 */
public record MemorySystem(List<Unit> units, Map<String, Home> homes) {
    public static final MemorySystem IDEAL = new MemorySystem(List.of(), Map.of());

    /**
     * @param ports of each bank
     * @param latency of a load
     * @param interleaved whether an array's elements go round the banks, and do not all lie in one
     */
    public record Unit(String name, long bytes, int banks, int ports, int latency, boolean interleaved) {}

    /** The bank is that of the first element. */
    public record Home(Unit unit, int bank) {
        public String describe() {
            return unit.banks() == 1
                    ? "in " + unit.name()
                    : (unit.interleaved() ? "interleaved from bank " : "in bank ") + bank + " of " + unit.name();
        }

        public int bankOf(long element) {
            return unit.interleaved() ? Math.floorMod(bank + element, unit.banks()) : bank;
        }
    }

    public MemorySystem {
        units = List.copyOf(units);
        homes = Collections.unmodifiableMap(new LinkedHashMap<>(homes));
    }

    public boolean isIdeal() {
        return units.isEmpty();
    }

    public Optional<Home> homeOf(Operation operation) {
        return operation.array().map(homes::get);
    }

    /** An access of an imported graph names no array, and goes to the first memory. */
    private Optional<Unit> unitOf(Operation operation) {
        return isIdeal() || !operation.accessesMemory()
                ? Optional.empty()
                : Optional.of(homeOf(operation).map(Home::unit).orElse(units.get(0)));
    }

    /** The least cycles that the operation takes, whatever its PE. */
    public int latency(Operation operation) {
        return operation.hasResult() ? unitOf(operation).map(Unit::latency).orElse(1) : 1;
    }

    /** Where the bank is not known before the run, an access takes one of all the memory's ports. */
    Optional<Demand> demand(Operation operation) {
        return unitOf(operation).map(unit -> {
            String name = Wording.quote(unit.name());
            Optional<Home> home = homeOf(operation).filter(any -> !unit.interleaved() && unit.banks() > 1);
            return home.map(known -> new Demand("the ports of bank " + known.bank() + " of " + name, unit.ports()))
                    .orElse(new Demand("the ports of " + name, unit.banks() * unit.ports()));
        });
    }
}
