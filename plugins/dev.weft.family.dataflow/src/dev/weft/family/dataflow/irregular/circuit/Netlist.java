package dev.weft.family.dataflow.irregular.circuit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gates between numbered nets.
 *
 * @param gates in the order in which they are placed, which need not be that of their dependences
 * @param inputs the nets that are driven from outside
 * @param outputs may repeat a net, and may hold inputs
 */
public record Netlist(List<Gate> gates, List<Integer> inputs, List<Integer> outputs) {
    /** The nets that gates must send back, each once. */
    public List<Integer> results() {
        Set<Integer> driven = new HashSet<>(inputs);
        return outputs.stream().filter(net -> !driven.contains(net)).distinct().toList();
    }

    public int nets() {
        return inputs.size() + gates.size();
    }
}
