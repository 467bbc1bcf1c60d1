package dev.weft.family.dataflow.offload.graph;

import dev.weft.riscv.isa.Category;
import dev.weft.riscv.isa.Operation;
import dev.weft.riscv.isa.Semantics;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What is known of an iteration before it runs. An induction register grows by the same amount in each iteration, and
 * a value is foreseeable if it is integer arithmetic on those and on registers that the loop does not write.
 */
public final class Inductions {
    private final LoopGraph graph;
    private final List<Integer> registers = new ArrayList<>();
    private final List<Node> foreseen = new ArrayList<>();
    private final BitSet isForeseen = new BitSet();
    private final List<Node> exits;

    public Inductions(LoopGraph graph) {
        this.graph = graph;
        BitSet invariant = new BitSet();
        Predicate<Input> isInvariant =
                input -> input.isEdge() ? invariant.get(input.producer()) : !isWritten(input.register());
        graph.nodes().forEach(node -> invariant.set(node.index(), isFunctionOf(node, isInvariant)));
        graph.liveOuts().forEach((register, writer) -> {
            if (isOffset(graph.node(writer), register, isInvariant)) {
                registers.add(register);
            }
        });
        for (Node node : graph.nodes()) {
            if (isFunctionOf(node, this::isForeseeable)) {
                isForeseen.set(node.index());
                foreseen.add(node);
            }
        }
        exits = foreseen.stream().filter(graph::isExit).toList();
    }

    private boolean isWritten(int register) {
        return graph.liveOuts().containsKey(register);
    }

    private static boolean isFunctionOf(Node node, Predicate<Input> known) {
        Category category = node.instruction().category();
        return !node.isSkippable()
                && !category.isMemory()
                && !category.isFloat()
                && Stream.of(Input.Role.FIRST, Input.Role.SECOND)
                        .allMatch(role -> node.input(role).map(known::test).orElse(true));
    }

    /** Whether a node gives the register's value at the head, plus something invariant. */
    private boolean isOffset(Node node, int register, Predicate<Input> isInvariant) {
        Operation operation = node.instruction().operation();
        if (node.isSkippable()
                || operation != Operation.ADDI && operation != Operation.ADD && operation != Operation.SUB) {
            return false;
        }
        List<Input> varying = Stream.of(Input.Role.FIRST, Input.Role.SECOND)
                .flatMap(role -> node.input(role).stream())
                .filter(isInvariant.negate())
                .toList();
        if (varying.size() != 1 || operation == Operation.SUB && varying.get(0).role() == Input.Role.SECOND) {
            return false;
        }
        Input source = varying.get(0);
        return source.isEdge()
                ? isOffset(graph.node(source.producer()), register, isInvariant)
                : source.register() == register;
    }

    public boolean isForeseeable(Input input) {
        return input.isEdge()
                ? isForeseen.get(input.producer())
                : !isWritten(input.register()) || registers.contains(input.register());
    }

    /** A register that makes each iteration wait for the one before. */
    public Optional<Integer> recurrence() {
        return graph.carried().stream()
                .filter(register -> !registers.contains(register))
                .findFirst();
    }

    /** Whether some exit can be foreseen. */
    public boolean isCounted() {
        return !exits.isEmpty();
    }

    /** Whether the loop may also end where that cannot be foreseen. */
    public boolean hasOtherExits() {
        return graph.nodes().stream().filter(graph::isExit).count() > exits.size();
    }

    /** The iteration that begins with these registers, which must stay as they are. */
    public Forecast forecast(int[] atHead) {
        return new Forecast(atHead);
    }

    /** The foreseeable values of one iteration. */
    public final class Forecast {
        private final int[] atHead;
        private final int[] values = new int[graph.size()];

        private Forecast(int[] atHead) {
            this.atHead = atHead;
            for (Node node : foreseen) {
                int a = 0;
                int b = 0;
                for (Input input : node.inputs()) {
                    a = input.role() == Input.Role.FIRST ? valueOf(input) : a;
                    b = input.role() == Input.Role.SECOND ? valueOf(input) : b;
                }
                values[node.index()] = node.category() == Category.JUMP
                        ? 1
                        : Semantics.value(Semantics.execute(node.instruction(), node.address(), a, b, 0, 0));
            }
        }

        public int[] registers() {
            return atHead;
        }

        public int valueOf(Input input) {
            return input.isEdge() ? values[input.producer()] : atHead[input.register()];
        }

        /** Whether no iteration can follow. */
        public boolean isLast() {
            for (Node exit : exits) {
                boolean isTaken = values[exit.index()] != 0;
                if (isTaken != (exit.address() == graph.loop().end())) {
                    return true;
                }
            }
            return false;
        }

        /** Of a later iteration. Registers that are written, but are no inductions, keep their old values in it. */
        public Forecast after(int iterations) {
            int[] later = atHead.clone();
            for (int register : registers) {
                later[register] += iterations * (values[graph.liveOuts().get(register)] - atHead[register]);
            }
            return new Forecast(later);
        }
    }
}
