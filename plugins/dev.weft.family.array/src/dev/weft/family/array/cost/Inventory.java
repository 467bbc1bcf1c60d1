package dev.weft.family.array.cost;

import dev.weft.engine.grid.Link;
import dev.weft.engine.result.Breakdown;
import dev.weft.family.array.cost.Ledger.Group;
import dev.weft.family.array.fabric.Fabric;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What an array is built of, and the area that follows. Equal tiles are worked out once. */
public final class Inventory {
    static final String BITS = "bits";
    static final String BIT_STEPS = "bits × steps";

    private final Fabric fabric;
    private final List<Tile> tiles = new ArrayList<>();
    private final Map<Tile, Long> counts = new LinkedHashMap<>();

    /** There is a price list for each PE, by index. */
    public Inventory(Fabric fabric, List<PriceList> prices) {
        this.fabric = fabric;
        int[] incoming = new int[fabric.size()];
        int[] outgoing = new int[fabric.size()];
        int[] wire = new int[fabric.size()];
        for (Link link : fabric.links()) {
            incoming[link.to()]++;
            outgoing[link.from()]++;
            wire[link.from()] += length(link);
        }
        Map<Tile.Site, Tile> known = new HashMap<>();
        for (int pe = 0; pe < fabric.size(); pe++) {
            PriceList own = prices.get(pe);
            Tile tile = known.computeIfAbsent(
                    new Tile.Site(fabric.pe(pe), incoming[pe], outgoing[pe], wire[pe]),
                    site -> new Tile(fabric, site, own));
            tiles.add(tile);
            counts.merge(tile, 1L, Long::sum);
        }
    }

    /** In um2. Every price of an area must be stated. */
    public List<Breakdown.Item> area() {
        Ledger ledger = new Ledger();
        counts.forEach((tile, count) -> addArea(ledger, tile, count));
        return ledger.items();
    }

    double areaOf(Tile tile) {
        Ledger ledger = new Ledger();
        addArea(ledger, tile, 1);
        return ledger.items().stream().mapToDouble(Breakdown.Item::value).sum();
    }

    private void addArea(Ledger ledger, Tile tile, double count) {
        PriceList prices = tile.prices();
        prices.opcodes().stream()
                .map(prices::unit)
                .distinct()
                .forEach(unit -> ledger.add(
                        Group.UNITS, unit.name(), count, "units", unit.area().orElseThrow()));
        double bits = count * fabric.width();
        double flipFlop = prices.of(Price.REGISTER_BIT_AREA);
        ledger.add(Group.REGISTERS, "output registers", bits, BITS, flipFlop);
        ledger.add(Group.REGISTERS, "registers", bits * tile.site().type().registers(), BITS, flipFlop);
        if (fabric.indexesRegisters()) {
            // Each PE of a row bears its share of the row's file, and one input of its write port.
            ledger.add(
                    Group.REGISTERS, "shared files", bits * fabric.sharedRegisters() / fabric.cols(), BITS, flipFlop);
            ledger.add(
                    Group.REGISTERS, "rotation counters and boundaries", count * tile.rotationBits(), BITS, flipFlop);
            double writers = fabric.sharedRegisters() == 0 ? 0 : (fabric.cols() - 1.0) / fabric.cols();
            ledger.add(
                    Group.SWITCHES,
                    "shared write ports",
                    bits * writers,
                    "two-way bits",
                    prices.of(Price.MUX_BIT_AREA));
        }
        ledger.add(Group.REGISTERS, "link latches", bits * tile.latches(), BITS, flipFlop);
        ledger.add(Group.REGISTERS, "link buffers", bits * tile.buffers(), BITS, flipFlop);
        for (Tile.Multiplexers each : tile.multiplexers()) {
            ledger.add(
                    Group.SWITCHES, each.name(), bits * each.twoWay(), "two-way bits", prices.of(Price.MUX_BIT_AREA));
        }
        ledger.add(Group.LINKS, "wires", bits * tile.site().wire(), BIT_STEPS, prices.of(Price.LINK_BIT_AREA));
        ledger.add(
                Group.CONFIGURATION,
                "contexts",
                count * fabric.contexts() * tile.contextBits(),
                BITS,
                prices.of(Price.CONFIG_BIT_AREA));
        ledger.add(Group.CONTROL, "control", count, "PEs", prices.of(Price.CONTROL_AREA));
    }

    /** Wires run along rows and columns, so one that wraps around spans the array. */
    int length(Link link) {
        return Math.abs(fabric.row(link.from()) - fabric.row(link.to()))
                + Math.abs(fabric.col(link.from()) - fabric.col(link.to()));
    }

    Fabric fabric() {
        return fabric;
    }

    Tile tile(int pe) {
        return tiles.get(pe);
    }

    Map<Tile, Long> counts() {
        return counts;
    }
}
