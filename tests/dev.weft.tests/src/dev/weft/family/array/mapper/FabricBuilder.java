package dev.weft.family.array.mapper;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Builds arrays for tests: unless told otherwise a mesh with 4 registers, whose left column loads and stores. */
public final class FabricBuilder {
    private final int rows;
    private final int cols;
    private final List<Link> links = new ArrayList<>();
    private final Map<String, Integer> latencies = new HashMap<>();
    private final Map<Integer, PeType> special = new HashMap<>();
    private Routing routing = Routing.THROUGH_PE;
    private Switches switches = Switches.PLAIN;
    private int ports = Switches.UNLIMITED;
    private int registers = 4;
    private int contexts = 64;

    public FabricBuilder(int rows, int cols) {
        this.rows = rows;
        this.cols = cols;
        for (int pe = 0; pe < rows * cols; pe++) {
            if (pe % cols > 0) {
                links.addAll(List.of(new Link(pe - 1, pe), new Link(pe, pe - 1)));
            }
            if (pe >= cols) {
                links.addAll(List.of(new Link(pe - cols, pe), new Link(pe, pe - cols)));
            }
        }
    }

    FabricBuilder routing(Routing style) {
        routing = style;
        return this;
    }

    public FabricBuilder crossbar(int hops) {
        return crossbar(Switches.plain(hops), Switches.UNLIMITED);
    }

    public FabricBuilder crossbar(Switches kind, int registerPorts) {
        switches = kind;
        ports = registerPorts;
        return routing(Routing.CROSSBAR);
    }

    public FabricBuilder registers(int count) {
        registers = count;
        return this;
    }

    public FabricBuilder contexts(int count) {
        contexts = count;
        return this;
    }

    public FabricBuilder without(Predicate<Link> unwanted) {
        links.removeIf(unwanted);
        return this;
    }

    public FabricBuilder oneWayRing() {
        links.clear();
        for (int pe = 0; pe < rows * cols && rows * cols > 1; pe++) {
            links.add(new Link(pe, (pe + 1) % (rows * cols)));
        }
        return this;
    }

    public FabricBuilder latency(String opcode, int cycles) {
        latencies.put(opcode, cycles);
        return this;
    }

    /** Replaces one PE by one that runs only the given opcodes, all with the same latency. */
    public FabricBuilder pe(int index, int latency, List<String> opcodes) {
        special.put(index, new PeType("Special", opcodes::contains, opcode -> latency, registers, ports, ports, 0));
        return this;
    }

    public Fabric build() {
        PeType memory = new PeType(
                "Memory", opcode -> true, opcode -> latencies.getOrDefault(opcode, 1), registers, ports, ports, 0);
        PeType compute = new PeType(
                "Compute",
                opcode -> !opcode.equals("load") && !opcode.equals("store"),
                memory.latencies(),
                registers,
                ports,
                ports,
                0);
        List<PeType> pes = new ArrayList<>();
        for (int pe = 0; pe < rows * cols; pe++) {
            pes.add(special.getOrDefault(pe, pe % cols == 0 ? memory : compute));
        }
        return new Fabric(rows, cols, pes, links, routing, switches, contexts, 32);
    }
}
