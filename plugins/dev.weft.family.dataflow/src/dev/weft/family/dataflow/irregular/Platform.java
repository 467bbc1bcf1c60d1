package dev.weft.family.dataflow.irregular;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.family.dataflow.DataflowVocabulary;
import dev.weft.family.dataflow.irregular.fabric.Fabric;
import dev.weft.family.dataflow.irregular.fabric.Hardware;
import dev.weft.family.dataflow.irregular.fabric.Mode;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/** An architecture's settings as a fabric and its hardware. */
record Platform(Fabric fabric, Hardware hardware, double megahertz) {
    private static final double NANOS_PER_MICRO = 1e3;
    private static final double LONGEST_HOP_CYCLES = 1e9;
    private static final Set<String> KINDS = Set.of(
            IrregularWords.ANCHOR,
            IrregularWords.SCATTER,
            IrregularWords.GATE_NODE,
            IrregularWords.WIRES,
            IrregularWords.OPTIMISER);

    static Platform of(Component architecture) {
        for (Component part : architecture.parts()) {
            if (!KINDS.contains(part.kind())) {
                refuse(part);
            }
            IrregularWords.part(architecture, part.kind());
        }
        double megahertz = architecture
                .settings()
                .find(DataflowVocabulary.CLOCK)
                .orElseThrow(() -> new ModelException(
                        architecture.location(),
                        "a fabric with an `anchor` needs a `clock`, to count its wires' time in cycles"));
        Settings wires = IrregularWords.settingsOf(architecture, IrregularWords.WIRES);
        int bits = wires.get(IrregularWords.PACKET_BITS);
        Hardware.Wiring wiring = new Hardware.Wiring(
                bits * wires.get(IrregularWords.BIT_DELAY) * megahertz / NANOS_PER_MICRO,
                bits * wires.get(IrregularWords.BIT_ENERGY),
                wires.get(IrregularWords.TIMING),
                wires.get(IrregularWords.DUPLEX));
        Fabric fabric = FabricReader.read(architecture);
        if (wiring.cycles(fabric.reach()) > LONGEST_HOP_CYCLES) {
            throw new ModelException(
                    IrregularWords.placeOf(architecture, IrregularWords.WIRES, IrregularWords.BIT_DELAY),
                    "a packet would take more than 10^9 cycles on the longest wire");
        }
        Hardware.Node node = node(IrregularWords.settingsOf(architecture, IrregularWords.GATE_NODE), bits);
        return new Platform(fabric, new Hardware(node, wiring), megahertz);
    }

    static void refuse(Component part) {
        throw new ModelException(
                part.location(), "a fabric with an `anchor` has no use for " + Wording.quote(part.kind()) + " parts");
    }

    private static Hardware.Node node(Settings node, int packetBits) {
        Map<Mode, Integer> cycles = new EnumMap<>(Mode.class);
        Map<Mode, Double> energies = new EnumMap<>(Mode.class);
        for (Mode mode : Mode.values()) {
            cycles.put(mode, node.get(IrregularWords.DECODE_CYCLES).getOrDefault(mode, packetBits));
            energies.put(
                    mode,
                    node.get(IrregularWords.PORT_ENERGIES).getOrDefault(mode, node.get(IrregularWords.PORT_ENERGY)));
        }
        return new Hardware.Node(
                node.get(IrregularWords.DEPTH),
                node.get(IrregularWords.BUFFERING),
                node.get(IrregularWords.POLL_CYCLES),
                cycles,
                energies,
                node.get(IrregularWords.GATE_CYCLES));
    }

    double micros(double cycles) {
        return cycles / megahertz;
    }

    double hopNanos() {
        return NANOS_PER_MICRO * micros(hardware.wiring().packetCycles() * fabric.reach() * fabric.reach());
    }
}
