package dev.weft.family.dataflow.offload;

import dev.weft.family.dataflow.offload.control.Translator;
import dev.weft.family.dataflow.offload.graph.Loop;
import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.family.dataflow.offload.graph.Node;
import dev.weft.riscv.isa.Instruction;
import dev.weft.riscv.machine.Image;
import dev.weft.riscv.machine.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Finds the loops in a program's code, and names them and their instructions for pins and reports. */
final class LoopNames {
    private static final int MOST_LOOPS = 1 << 16;
    /** The low seven bits of a branch and of {@code jal}. */
    private static final Set<Integer> OPCODES = Set.of(0x63, 0x6f);

    private static final int OPCODE_BITS = 0x7f;

    private final Map<Loop, String> names = new LinkedHashMap<>();
    private final Map<String, Loop> loops = new HashMap<>();
    private final Map<String, Integer> ordinals = new HashMap<>();
    private final NavigableMap<Integer, String> labels = new TreeMap<>(Integer::compareUnsigned);

    LoopNames(Image image, Translator translator) {
        image.symbols().values().stream()
                .filter(symbol -> Character.isLetter(symbol.name().charAt(0))
                        || symbol.name().startsWith("_"))
                .sorted(Comparator.comparing(Image.Symbol::name))
                .forEach(symbol -> labels.putIfAbsent(symbol.address(), symbol.name()));
        for (Segment code : image.segments()) {
            byte[] bytes = code.contents();
            for (int offset = 0; code.executable() && offset < bytes.length && names.size() < MOST_LOOPS; offset++) {
                int address = code.address() + offset;
                if (address % Instruction.BYTES == 0 && OPCODES.contains(bytes[offset] & OPCODE_BITS)) {
                    image.instruction(address)
                            .filter(Instruction::isBackward)
                            .ifPresent(branch -> add(translator.loopOf(address + branch.immediate(), address)));
                }
            }
        }
    }

    /** By the label at its head, or else by its place among the loops after the label before. */
    private void add(Loop loop) {
        if (names.containsKey(loop)) {
            return;
        }
        String label = Optional.ofNullable(labels.floorEntry(loop.head()))
                .map(Map.Entry::getValue)
                .orElse("code");
        String name = labels.containsKey(loop.head()) ? label : null;
        while (name == null || loops.containsKey(name)) {
            name = label + "_loop" + ordinals.merge(label, 1, Integer::sum);
        }
        names.put(loop, name);
        loops.put(name, loop);
    }

    /** In the order of the code. */
    Set<Loop> all() {
        return names.keySet();
    }

    String of(Loop loop) {
        return names.getOrDefault(loop, Image.hex(loop.head()));
    }

    Optional<Loop> named(String name) {
        return Optional.ofNullable(loops.get(name));
    }

    /** By node: the loop, the mnemonic, and which of the loop's it is, as in {@code scale.fmul_s2}. */
    List<String> ofNodes(LoopGraph graph) {
        Map<String, Integer> seen = new HashMap<>();
        List<String> nodes = new ArrayList<>();
        for (Node node : graph.nodes()) {
            String word = node.mnemonic().replace('.', '_');
            nodes.add(of(graph.loop()) + "." + word + seen.merge(word, 1, Integer::sum));
        }
        return nodes;
    }
}
