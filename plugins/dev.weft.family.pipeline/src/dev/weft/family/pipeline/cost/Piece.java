package dev.weft.family.pipeline.cost;

import dev.weft.family.pipeline.cost.circuit.Labels;
import dev.weft.family.pipeline.cost.circuit.Operator;
import dev.weft.family.pipeline.netlist.Names;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.words.Resource;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/**
 * Equal pieces of hardware.
 *
 * @param owners the part that they belong to, then the stage around it if there is one
 * @param user the node with whose clock and activity they switch
 */
record Piece(List<String> owners, Labels labels, Node user, long copies, Unit unit) {
    /** One of them. */
    sealed interface Unit {}

    /** Combinational hardware. */
    record Logic(Operator operator) implements Unit {}

    /** Bits that are all within reach at once. */
    record Registers(long bits) implements Unit {}

    /**
     * Words behind ports.
     *
     * @param bits fewer than its words have, where some are narrower than others
     */
    record Store(Use use, long words, long width, long bits, int ports) implements Unit {}

    /** An input of a lane's multiplexer, which is counted and has no price. */
    record Input(Resource resource) implements Unit {}

    /** What a store is for. */
    enum Use {
        MEMORY,
        LINE_BUFFER,
        FIFO
    }

    boolean belongsTo(Collection<String> parts) {
        return owners.stream().anyMatch(owner -> parts.contains(owner) || parts.contains(Names.stem(owner)));
    }

    /** The heading under which a breakdown lists it. */
    String group() {
        if (unit instanceof Logic logic) {
            Operator.Kind kind = logic.operator().kind();
            return kind.name().toLowerCase(Locale.ROOT) + (kind == Operator.Kind.LOGIC ? "" : "s");
        }
        if (unit instanceof Store store) {
            return store.use() == Use.MEMORY ? "memories" : store.use().name().toLowerCase(Locale.ROOT) + "s";
        }
        return "registers";
    }

    /** How much of a resource that needs no technology they are. */
    long count(Resource resource) {
        return copies * each(resource);
    }

    private long each(Resource resource) {
        if (unit instanceof Logic logic) {
            Operator operator = logic.operator();
            return switch (operator.kind()) {
                case MULTIPLIER -> resource == Resource.MULTIPLIERS ? 1 : 0;
                case ADDER -> resource == Resource.ADDERS ? 1 : 0;
                case COMPARATOR -> resource == Resource.COMPARATORS ? 1 : 0;
                case DIVIDER -> resource == Resource.DIVIDERS ? 1 : 0;
                case TABLE -> resource == Resource.ROM_BITS ? (long) operator.bits() * operator.size() : 0;
                default -> 0;
            };
        }
        if (unit instanceof Store store) {
            boolean isFifo = store.use() == Use.FIFO;
            return switch (resource) {
                case MEMORIES -> isFifo ? 0 : 1;
                case MEMORY_BITS -> isFifo ? 0 : store.bits();
                case FIFO_BITS -> isFifo ? store.bits() : 0;
                case LINE_BUFFERS -> store.use() == Use.LINE_BUFFER ? 1 : 0;
                default -> 0;
            };
        }
        if (unit instanceof Registers registers) {
            return resource == Resource.REGISTER_BITS ? registers.bits() : 0;
        }
        return ((Input) unit).resource() == resource ? 1 : 0;
    }
}
