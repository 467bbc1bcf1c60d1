package dev.weft.family.array.cost;

import dev.weft.engine.grid.Link;
import dev.weft.engine.result.Breakdown;
import dev.weft.family.array.cost.Ledger.Group;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.RowBus;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.family.array.simulate.LoopActivity;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.kernel.graph.Preset;
import dev.weft.kernel.op.Opcode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Prices the events of mapped loops, and the time that they take. Each result is charged its whole way, and a step that
 * several of its routes share is charged once. Every price of an energy must be stated.
 */
public final class EnergyMeter {
    private final Inventory inventory;
    private final Fabric fabric;
    private final Ledger ledger = new Ledger();
    private final Map<Integer, Long> slotsTaken = new HashMap<>();

    /** The cycles of the array, of the host and of loading contexts, which do not overlap. */
    public record Cycles(long array, long host, long configuration) {
        public long total() {
            return array + host + configuration;
        }
    }

    private record Use(int producer, Step step) {}

    public EnergyMeter(Inventory inventory) {
        this.inventory = inventory;
        fabric = inventory.fabric();
    }

    /** A copy, and an address that is put on a bus, are priced as moves. */
    public static boolean needsNoUnit(String opcode, Fabric fabric) {
        return opcode.equals(Opcode.MOV.text())
                || opcode.equals(Operation.ADDRESS) && fabric.features().bus() == RowBus.TWO_OPERATIONS;
    }

    public void add(MappedLoop loop, LoopActivity activity) {
        for (Operation operation : loop.graph().operations()) {
            int index = operation.index();
            int pe = loop.mapping().placements().get(index).pe();
            issue(operation, pe, activity.issued()[index], activity.withheld()[index]);
            for (Preset preset : fabric.presets(operation)) {
                words(Group.REGISTERS, "reads", pe, activity.issued()[index], Price.REGISTER_READ_BIT_ENERGY);
                if (preset.advances()) {
                    write("writes", pe, activity.issued()[index]);
                }
            }
        }
        Set<Use> entered = new HashSet<>();
        Set<Use> read = new HashSet<>();
        for (Route route : loop.mapping().routes()) {
            Edge edge = loop.graph().edges().get(route.edge());
            long values = activity.issued()[edge.from()];
            List<Step> steps = route.steps();
            for (int i = 0; i < steps.size(); i++) {
                Step step = steps.get(i);
                Use use = new Use(edge.from(), step);
                if (entered.add(use)) {
                    enter(i == 0 ? Optional.empty() : Optional.of(steps.get(i - 1)), step, values);
                }
                boolean stays = i + 1 < steps.size() && steps.get(i + 1).kind() == step.kind();
                if (step.isInFile() && !stays && read.add(use)) {
                    words(Group.REGISTERS, "reads", step.resource(), values, Price.REGISTER_READ_BIT_ENERGY);
                }
            }
            Tile consumer =
                    inventory.tile(loop.mapping().placements().get(edge.to()).pe());
            select(consumer, consumer.operands(), activity.issued()[edge.to()]);
        }
    }

    /**
     * Adds what the time costs, and gives all in pJ.
     *
     * @param hostEnergy of one cycle
     * @param megahertz with a clock, the leakage and every price of an area must be stated too
     */
    public List<Breakdown.Item> finish(Cycles cycles, double hostEnergy, Optional<Double> megahertz) {
        Map<Tile, Long> busy = new HashMap<>();
        // The last results are charged moves that the end of the loop cuts off.
        slotsTaken.forEach((pe, slots) -> busy.merge(inventory.tile(pe), Math.min(slots, cycles.total()), Long::sum));
        inventory.counts().forEach((tile, count) -> {
            PriceList prices = tile.prices();
            double bits = (double) count * tile.contextBits();
            ledger.add(
                    Group.CONFIGURATION,
                    "reads",
                    bits * cycles.array(),
                    Inventory.BITS,
                    prices.of(Price.CONFIG_READ_BIT_ENERGY));
            ledger.add(
                    Group.CONFIGURATION,
                    "writes",
                    bits * cycles.configuration(),
                    Inventory.BITS,
                    prices.of(Price.CONFIG_WRITE_BIT_ENERGY));
            double idle = (double) count * cycles.total() - busy.getOrDefault(tile, 0L);
            ledger.add(Group.IDLE, "empty slots", idle, "slots", prices.of(Price.IDLE_ENERGY));
            megahertz.ifPresent(clock -> ledger.add(
                    Group.LEAKAGE,
                    "leakage",
                    count * inventory.areaOf(tile) * cycles.total() / clock,
                    "um2 × us",
                    prices.of(Price.LEAKAGE)));
        });
        ledger.add(Group.HOST, "host", cycles.host(), "cycles", hostEnergy);
        return ledger.items();
    }

    private void issue(Operation operation, int pe, long times, long withheld) {
        String opcode = operation.opcode();
        if (needsNoUnit(opcode, fabric)) {
            move(pe, times);
            return;
        }
        slotsTaken.merge(pe, times, Long::sum);
        PriceList.Unit unit = inventory.tile(pe).prices().unit(opcode);
        ledger.add(Group.UNITS, unit.name(), times, "operations", unit.energy().orElseThrow());
        if (opcode.equals(Opcode.LOAD.text()) || opcode.equals(Opcode.STORE.text())) {
            words(Group.MEMORY, opcode + "s", pe, times - withheld, Price.MEMORY_BIT_ENERGY);
        }
        if (operation.hasResult()) {
            write("results", pe, times);
        }
    }

    private void move(int pe, long times) {
        slotsTaken.merge(pe, times, Long::sum);
        words(Group.MOVES, "moves", pe, times, Price.MOVE_BIT_ENERGY);
        write("results", pe, times);
    }

    /** A value that stays in a register costs nothing. */
    private void enter(Optional<Step> before, Step step, long values) {
        int pe = step.pe(fabric);
        Tile tile = inventory.tile(pe);
        boolean stays = before.filter(last -> last.kind() == step.kind()).isPresent();
        if (step.kind() == Step.Kind.LINK) {
            cross(before.orElseThrow(), step, values);
        } else if (step.kind() == Step.Kind.MOVE) {
            select(tile, tile.operands(), values);
            move(pe, values);
        } else if (step.isInFile() && !stays) {
            select(tile, tile.writePorts(), values);
            write("writes", pe, values);
        } else if (step.kind() == Step.Kind.BUFFER && !stays) {
            write("link buffers", pe, values);
        } else if (step.kind() == Step.Kind.INPUT && !stays) {
            write("input buffers", pe, values);
        } else if (step.kind() == Step.Kind.SPILL && !stays) {
            words(Group.MEMORY, "spills and reloads", pe, 2 * values, Price.MEMORY_BIT_ENERGY);
        }
    }

    private void cross(Step before, Step step, long values) {
        Link link = fabric.links().get(step.resource());
        Tile sender = inventory.tile(link.from());
        select(sender, sender.linkDrivers(), values);
        if (before.time() != step.time()) {
            write("link latches", link.from(), values);
        }
        ledger.add(
                Group.LINKS,
                "crossings",
                bits(values) * inventory.length(link),
                Inventory.BIT_STEPS,
                sender.prices().of(Price.LINK_BIT_ENERGY));
    }

    private void select(Tile tile, Tile.Multiplexers multiplexers, long values) {
        ledger.add(
                Group.SWITCHES,
                multiplexers.name(),
                bits(values) * multiplexers.levels(),
                "bits × levels",
                tile.prices().of(Price.MUX_BIT_ENERGY));
    }

    private void write(String name, int pe, long values) {
        words(Group.REGISTERS, name, pe, values, Price.REGISTER_WRITE_BIT_ENERGY);
    }

    private void words(Group group, String name, int pe, long words, Price perBit) {
        ledger.add(
                group,
                name,
                bits(words),
                Inventory.BITS,
                inventory.tile(pe).prices().of(perBit));
    }

    private double bits(long words) {
        return (double) words * fabric.width();
    }
}
