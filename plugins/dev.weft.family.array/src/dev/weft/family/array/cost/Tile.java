package dev.weft.family.array.cost;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.RegisterFile;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.kernel.op.Opcode;
import java.util.List;

/** The hardware at a site of the grid: a PE with its registers, multiplexers, outgoing links and contexts. */
final class Tile {
    /** The codes for {@code mov} and for doing nothing. */
    private static final int OTHER_OPCODES = 2;

    private final Site site;
    private final PriceList prices;
    private final Multiplexers operands;
    private final Multiplexers linkDrivers;
    private final Multiplexers writePorts;
    private final List<Multiplexers> multiplexers;
    private final int latches;
    private final int buffers;
    private final long contextBits;

    /**
     * All that sets a tile apart from the others of its array.
     *
     * @param wire the length of its outgoing links together, in steps of the grid
     */
    record Site(PeType type, int incoming, int outgoing, int wire) {}

    /** Some multiplexers of one size, each a word wide. */
    record Multiplexers(String name, int count, int inputs) {
        long twoWay() {
            return (long) count * Math.max(0, inputs - 1);
        }

        /** The depth of one as a tree, and so the bits that select an input. */
        int levels() {
            return count == 0 ? 0 : bitsFor(inputs);
        }
    }

    Tile(Fabric fabric, Site site, PriceList prices) {
        this.site = site;
        this.prices = prices;
        PeType type = site.type();
        boolean crossbar = fabric.routing() == Routing.CROSSBAR;
        boolean switched = fabric.routing() != Routing.THROUGH_PE;
        int registers = type.registers();
        int read = Math.min(registers, type.readPorts());
        int written = Math.min(registers, type.writePorts());
        boolean buffered = fabric.has(Switches.Trait.LINK_BUFFERS);
        latches = switched && fabric.has(Switches.Trait.LINK_LATCHES) ? site.outgoing() : 0;
        buffers = (buffered ? site.incoming() : 0) + type.inputBuffers();

        boolean threeOperands = type.supports(Opcode.SELECT.text()) || type.supports(Opcode.STORE.text());
        int ownResult = fabric.has(Switches.Trait.READS_OWN_RESULT) ? 1 : 0;
        // The last input of an operand is the context's constant, and that of the others the output register.
        operands = new Multiplexers(
                "operands", threeOperands ? 3 : 2, site.incoming() + read + fabric.sharedRegisters() + ownResult + 1);
        linkDrivers = new Multiplexers("links", switched ? site.outgoing() : 0, site.incoming() + read + 1);
        writePorts = new Multiplexers("register ports", crossbar ? written : 0, (buffered ? 0 : site.incoming()) + 1);
        multiplexers = List.of(
                operands,
                linkDrivers,
                writePorts,
                new Multiplexers(writePorts.name(), written < registers ? registers : 0, written),
                new Multiplexers(writePorts.name(), read < registers ? read : 0, registers),
                new Multiplexers("bypasses", latches + buffers, 2));
        long selects = multiplexers.stream()
                .mapToLong(each -> (long) each.count() * each.levels())
                .sum();
        // A shared file's register is chosen by an index, or none is.
        int writeEnables = registers + buffers + bitsFor(fabric.sharedRegisters() + 1);
        contextBits = bitsFor(prices.opcodes().size() + OTHER_OPCODES) + fabric.width() + selects + writeEnables;
    }

    private static int bitsFor(int choices) {
        return choices <= 1 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(choices - 1);
    }

    Site site() {
        return site;
    }

    PriceList prices() {
        return prices;
    }

    Multiplexers operands() {
        return operands;
    }

    Multiplexers linkDrivers() {
        return linkDrivers;
    }

    Multiplexers writePorts() {
        return writePorts;
    }

    List<Multiplexers> multiplexers() {
        return multiplexers;
    }

    int latches() {
        return latches;
    }

    int buffers() {
        return buffers;
    }

    /** The bits that count a register file's rotations, and those that hold its boundary. */
    int rotationBits() {
        RegisterFile file = site.type().file();
        return bitsFor(file.mostRotating()) + (file.isProgrammable() ? bitsFor(file.size()) : 0);
    }

    long contextBits() {
        return contextBits;
    }
}
