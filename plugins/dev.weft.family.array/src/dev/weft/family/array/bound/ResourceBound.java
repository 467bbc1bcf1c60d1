package dev.weft.family.array.bound;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import java.util.BitSet;
import java.util.List;

/**
 * The least II at which every operation can have an issue slot on a PE that runs it.
 *
 * <p>Operations are matched to slots along augmenting paths. When one finds no slot, the opcodes that its search
 * visited have more operations than their PEs have slots (Hall's condition), so the II rises and they are the cause.
 */
final class ResourceBound {
    private static final int MOST_NAMED_OPCODES = 4;

    private final BitSet[] supported;
    private final int[] pes;
    private final int[] load;
    private final int[][] assigned;
    private final BitSet visitedOpcodes = new BitSet();
    private final BitSet visitedGroups = new BitSet();
    private int ii = 1;

    private ResourceBound(Capabilities capabilities) {
        supported = capabilities.groups().keySet().toArray(new BitSet[0]);
        pes = new int[supported.length];
        for (int group = 0; group < pes.length; group++) {
            pes[group] = capabilities.groups().get(supported[group]);
        }
        load = new int[pes.length];
        assigned = new int[pes.length][capabilities.opcodes().size()];
    }

    static LowerBound of(DataflowGraph graph, Capabilities capabilities) {
        ResourceBound matching = new ResourceBound(capabilities);
        BitSet crowded = null;
        for (Operation operation : graph.operations()) {
            while (!matching.add(capabilities.opcodeNumber(operation))) {
                if (matching.visitedGroups.isEmpty()) {
                    throw new IllegalArgumentException("no PE runs " + operation.opcode());
                }
                crowded = (BitSet) matching.visitedGroups.clone();
                matching.ii++;
            }
        }
        return crowded == null
                ? LowerBound.TRIVIAL
                : new LowerBound(matching.ii, matching.describe(graph, capabilities, crowded));
    }

    private boolean add(int opcode) {
        visitedOpcodes.clear();
        visitedGroups.clear();
        return augment(opcode);
    }

    private boolean augment(int opcode) {
        visitedOpcodes.set(opcode);
        for (int group = 0; group < pes.length; group++) {
            if (supported[group].get(opcode) && !visitedGroups.get(group)) {
                visitedGroups.set(group);
                if (load[group] < (long) ii * pes[group] || evictFrom(group)) {
                    load[group]++;
                    assigned[group][opcode]++;
                    return true;
                }
            }
        }
        return false;
    }

    private boolean evictFrom(int group) {
        for (int opcode = 0; opcode < assigned[group].length; opcode++) {
            if (assigned[group][opcode] > 0 && !visitedOpcodes.get(opcode) && augment(opcode)) {
                load[group]--;
                assigned[group][opcode]--;
                return true;
            }
        }
        return false;
    }

    private String describe(DataflowGraph graph, Capabilities capabilities, BitSet crowded) {
        BitSet confined = new BitSet();
        confined.set(0, capabilities.opcodes().size());
        int sharedPes = 0;
        for (int group = 0; group < pes.length; group++) {
            if (crowded.get(group)) {
                sharedPes += pes[group];
            } else {
                confined.andNot(supported[group]);
            }
        }
        int operations = 0;
        for (Operation operation : graph.operations()) {
            operations += confined.get(capabilities.opcodeNumber(operation)) ? 1 : 0;
        }
        String what = operations == graph.size()
                ? "operations"
                : name(confined.stream()
                        .mapToObj(capabilities.opcodes()::get)
                        .sorted()
                        .toList());
        return operations + " " + what + " share " + sharedPes + (sharedPes == 1 ? " PE" : " PEs");
    }

    private static String name(List<String> opcodes) {
        if (List.of("load", "store").containsAll(opcodes)) {
            return String.join("s and ", opcodes) + "s";
        }
        List<String> named = opcodes.subList(0, Math.min(opcodes.size(), MOST_NAMED_OPCODES));
        return "operations (`" + String.join("`, `", named) + (named.size() < opcodes.size() ? "`, ...)" : "`)");
    }
}
