package dev.weft.family.network.paths.fabric;

import dev.weft.engine.family.Workload;
import dev.weft.family.network.paths.host.Route;
import dev.weft.interconnect.forward.NodeDesign;
import dev.weft.interconnect.forward.Side;
import dev.weft.interconnect.forward.Software;
import dev.weft.interconnect.forward.WordPacket;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.PreparedKernel;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A kernel that a node runs on each packet that walks a path. It sees the packet's fields and the node's memory as its
 * data, and says where the packet goes and how long that took.
 *
 * @param cost the format of the packet's cost word
 * @param memoryWords the values in a node's memory
 */
record NodeProgram(Program program, ScalarType cost, int memoryWords, Location place) {
    static final int COST_WORD = 2;

    private static final int STATE_WORD = 3;
    private static final int MOST_VIAS = 4096;

    static NodeProgram of(Workload kernel, CostKernel problem, NodeDesign design, Location place) {
        Signature signature = new Signature(kernel, "a node's program", place);
        ScalarType element = problem.map().element();
        int values = problem.valuesPerCell();
        Program.DataParameter memory = signature.require(
                "in memory: " + element + "[slots]" + (values > 1 ? "[" + values + "]" : ""),
                type -> type.element().equals(element) && !type.isScalar() && type.stride(0) == values);
        signature.require(
                "in vias: u16[" + problem.points() + "][2]",
                type -> Signature.isPoints(type)
                        && type.shape().get(0) >= problem.points()
                        && type.shape().get(0) <= MOST_VIAS);
        signature.require("inout count: i32", Signature.INTEGER);
        Program.DataParameter cost =
                signature.require("inout cost: fixed(32, 16)", type -> type.isScalar() && Signature.fitsWords(type));
        signature.require("out direction: i32", Signature.INTEGER);
        signature.require("out cycles: i32", Signature.INTEGER);
        Stream.of("in port: i32", "in row: i32", "in col: i32", "out timeout: i32")
                .forEach(form -> signature.allow(form, Signature.INTEGER));
        signature
                .allow("inout state: u16[4]", type -> type.element().bits() == Route.HALF_BITS)
                .filter(state -> state.type().size() > 2 * (design.headerWords() - STATE_WORD))
                .ifPresent(state -> {
                    throw new ModelException(
                            state.location(),
                            "this state needs `header_words = "
                                    + (STATE_WORD + (state.type().size() + 1) / 2) + "`, but that is "
                                    + design.headerWords());
                });
        return new NodeProgram(
                signature.finish(), cost.type().element(), memory.type().size(), place);
    }

    double costOf(WordPacket packet) {
        return Numbers.approximate(cost, cost.wrap(packet.words()[COST_WORD]));
    }

    /** The program on one node, with that node's memory. */
    final class Loaded {
        private final NodeDesign design;
        private final int usualTimeout;
        private final PreparedKernel kernel;
        private final Tensor vias;
        private final Tensor count;
        private final Tensor sum;
        private final Tensor direction;
        private final Tensor cycles;
        private final Optional<Tensor> port;
        private final Optional<Tensor> state;
        private final Optional<Tensor> timeout;

        /** The timeout is in cycles, and holds where the program gives none. */
        Loaded(int row, int col, NodeDesign design, int usualTimeout, Cancellation cancellation) {
            this.design = design;
            this.usualTimeout = usualTimeout;
            kernel = new PreparedKernel(program, cancellation);
            vias = kernel.data("vias").orElseThrow();
            count = kernel.data("count").orElseThrow();
            sum = kernel.data("cost").orElseThrow();
            direction = kernel.data("direction").orElseThrow();
            cycles = kernel.data("cycles").orElseThrow();
            port = kernel.data("port");
            state = kernel.data("state");
            timeout = kernel.data("timeout");
            kernel.data("row").ifPresent(data -> data.set(0, row));
            kernel.data("col").ifPresent(data -> data.set(0, col));
        }

        Tensor memory() {
            return kernel.data("memory").orElseThrow();
        }

        Software.Order serve(Side input, WordPacket packet) {
            int[] words = packet.words();
            unpack(words, design.headerWords(), vias, 2 * packet.count());
            state.ifPresent(halves -> unpack(words, STATE_WORD, halves, halves.size()));
            port.ifPresent(data -> data.set(0, input.ordinal()));
            count.set(0, packet.count());
            sum.set(0, words[COST_WORD]);
            kernel.run();
            words[COST_WORD] = (int) sum.get(0);
            state.ifPresent(halves -> pack(halves, words));
            packet.shortenTo(checked("count", count, 0, packet.count()));
            long patience = timeout.isEmpty() ? usualTimeout : checked("timeout", timeout.get(), 0, Integer.MAX_VALUE);
            return new Software.Order(
                    Side.ALL.get(checked("direction", direction, 0, Side.ALL.size() - 1)),
                    (int) -Math.floorDiv(-patience, 1L << design.timerShift()),
                    checked("cycles", cycles, 1, Integer.MAX_VALUE));
        }

        private int checked(String name, Tensor output, int least, int most) {
            if (output.get(0) < least || output.get(0) > most) {
                throw new ModelException(
                        place,
                        Wording.quote(program.name()) + " has set " + Wording.quote(name) + " to " + output.format(0)
                                + ", but it must be from " + least + " to " + most);
            }
            return (int) output.get(0);
        }
    }

    private static void unpack(int[] words, int first, Tensor halves, int count) {
        for (int half = 0; half < count; half++) {
            halves.set(half, words[first + half / 2] >>> Route.HALF_BITS * (half % 2));
        }
    }

    private static void pack(Tensor state, int[] words) {
        for (int half = 0; half < state.size(); half += 2) {
            int high = half + 1 < state.size() ? (int) state.get(half + 1) : 0;
            words[STATE_WORD + half / 2] = Route.point((int) state.get(half) & Route.HALF_MASK, high);
        }
    }
}
