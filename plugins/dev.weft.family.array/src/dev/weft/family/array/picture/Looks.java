package dev.weft.family.array.picture;

import dev.weft.family.array.bound.RecurrenceBound;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.Placement;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.Wording;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Rgb;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a loop's operations and values are named and coloured, alike in all its pictures. */
final class Looks {
    static final Pen PLAIN = new Pen(Palette.OUTLINE, 0.8);
    static final Pen CRITICAL = new Pen(Palette.CRITICAL, 1.6);

    private final MappedLoop loop;
    private final Set<Edge> recurrence;
    private final BitSet critical = new BitSet();
    private final Map<Integer, Pin> pins = new HashMap<>();

    Looks(MappedLoop loop) {
        this.loop = loop;
        recurrence = Set.copyOf(RecurrenceBound.criticalCycle(loop.graph(), loop.fabric()));
        recurrence.forEach(edge -> critical.set(edge.from()));
        loop.problem().pins().forEach(pin -> pins.put(pin.operation(), pin));
    }

    String name(int operation) {
        return loop.graph().operation(operation).name();
    }

    /** The name, with the opcode if the name does not tell it. */
    String label(int operation) {
        String opcode = loop.graph().operation(operation).opcode();
        return name(operation).toLowerCase(Locale.ROOT).contains(opcode)
                ? name(operation)
                : name(operation) + " " + opcode;
    }

    boolean isMemoryAccess(int operation) {
        String opcode = loop.graph().operation(operation).opcode();
        return opcode.equals(Opcode.LOAD.text()) || opcode.equals(Opcode.STORE.text());
    }

    boolean isPinned(int operation) {
        return pins.containsKey(operation);
    }

    boolean isCritical(Edge edge) {
        return recurrence.contains(edge);
    }

    Pen outline(int operation) {
        return critical.get(operation) ? CRITICAL : PLAIN;
    }

    /** Of an operation's result, by which the eye follows its route. */
    Rgb colour(int operation) {
        return critical.get(operation) ? Palette.CRITICAL : Palette.series(operation);
    }

    String tip(int operation) {
        Operation own = loop.graph().operation(operation);
        Placement placement = loop.mapping().placements().get(operation);
        return own.name() + ": " + own.opcode() + ", line " + own.location().line()
                + "\nPE " + loop.fabric().describe(placement.pe()) + ", time " + placement.time() + ", slot "
                + placement.time() % loop.ii()
                + ", latency " + loop.fabric().latency(placement.pe(), own)
                + loop.fabric()
                        .features()
                        .memory()
                        .homeOf(own)
                        .map(home -> "\n" + own.array().orElseThrow() + " lies " + home.describe())
                        .orElse("")
                + loop.fabric().presets(own).stream()
                        .map(preset -> "\nA non-rotating register holds "
                                + preset.describe().replace("`", ""))
                        .collect(Collectors.joining())
                + (critical.get(operation) ? "\nOn the critical recurrence" : "")
                + (isPinned(operation)
                        ? "\nPinned" + (pins.get(operation).time().isPresent() ? " with its time" : "") + " on line "
                                + pins.get(operation).location().line()
                        : "");
    }

    String tip(Edge edge) {
        return name(edge.from()) + " → " + name(edge.to())
                + (edge.distance() == 0 ? "" : ", " + Wording.count(edge.distance(), "iteration") + " later")
                + switch (edge.kind()) {
                    case VALUE -> "";
                    case ORDER -> "\nOnly their order matters";
                    case BUS -> "\nThe address goes a cycle ahead, on the bus of the same row";
                }
                + (isCritical(edge) ? "\nOn the critical recurrence" : "");
    }

    /** Explains the fills and outlines that the loop has. */
    Legend legend() {
        Legend legend = new Legend();
        if (IntStream.range(0, loop.graph().size()).anyMatch(this::isMemoryAccess)) {
            legend.box(Palette.MEMORY, PLAIN, "memory access");
        }
        return recurrence.isEmpty() ? legend : legend.box(Palette.PAPER, CRITICAL, "critical recurrence");
    }

    boolean hasPins() {
        return !pins.isEmpty();
    }
}
