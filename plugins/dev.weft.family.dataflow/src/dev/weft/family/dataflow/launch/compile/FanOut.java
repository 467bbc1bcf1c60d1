package dev.weft.family.dataflow.launch.compile;

import dev.weft.model.source.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Puts a balanced tree of moves behind each instruction that has more consumers than destinations. */
final class FanOut {
    private FanOut() {}

    static List<Instruction> limited(List<Instruction> given) {
        int[] consumers = new int[given.size()];
        for (Instruction instruction : given) {
            for (Instruction.Source operand : instruction.operands()) {
                if (operand instanceof Instruction.Result result) {
                    consumers[result.instruction()]++;
                }
            }
        }
        List<Instruction> all = new ArrayList<>();
        List<Deque<Instruction.Source>> destinations = new ArrayList<>();
        for (Instruction instruction : given) {
            List<Instruction.Source> operands = new ArrayList<>();
            for (Instruction.Source operand : instruction.operands()) {
                operands.add(
                        operand instanceof Instruction.Result result
                                ? destinations.get(result.instruction()).remove()
                                : operand);
            }
            Deque<Instruction.Source> free = new ArrayDeque<>();
            String name = instruction.name();
            Location location = instruction.location();
            add(
                    new Instruction(
                            name, instruction.action(), List.copyOf(operands), instruction.runsWhen(), location),
                    all,
                    free);
            for (int copy = 1; free.size() < consumers[destinations.size()]; copy++) {
                List<Instruction.Source> from = List.of(free.remove());
                add(
                        new Instruction(name + ".copy" + copy, new Action.Move(), from, Optional.empty(), location),
                        all,
                        free);
            }
            destinations.add(free);
        }
        return List.copyOf(all);
    }

    private static void add(Instruction instruction, List<Instruction> all, Deque<Instruction.Source> free) {
        free.addAll(Collections.nCopies(Instruction.MOST_DESTINATIONS, new Instruction.Result(all.size())));
        all.add(instruction);
    }
}
