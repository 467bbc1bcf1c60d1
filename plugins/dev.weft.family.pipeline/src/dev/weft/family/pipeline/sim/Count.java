package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.netlist.Bank;
import dev.weft.family.pipeline.netlist.Node;
import java.util.List;
import java.util.Optional;

/**
 * How often something happened.
 *
 * @param what a word of {@link dev.weft.family.pipeline.words.Countable}
 * @param labels those of its statement and of the statements around it
 * @param bank the memory of an access, which is counted in elements
 */
public record Count(Node node, String what, List<String> labels, Optional<Bank> bank, long number) {
    public Count(Node node, String what, long number) {
        this(node, what, List.of(), Optional.empty(), number);
    }
}
