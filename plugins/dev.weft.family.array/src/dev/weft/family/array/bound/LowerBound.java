package dev.weft.family.array.bound;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.stream.Stream;

/**
 * An initiation interval that no mapping can go below.
 *
 * @param cause why not, as a clause
 */
public record LowerBound(int ii, String cause) {
    static final LowerBound TRIVIAL = new LowerBound(1, "at most one iteration starts in a cycle");

    /** The largest bound from recurrences, issue slots or shared ports. Some PE must support each operation. */
    public static LowerBound of(DataflowGraph graph, Fabric fabric, Cancellation cancellation) {
        Capabilities capabilities = new Capabilities(graph, fabric);
        LowerBound recurrence = RecurrenceBound.of(graph, capabilities, cancellation);
        LowerBound resource = ResourceBound.of(graph, capabilities);
        return Stream.of(resource, DemandBound.of(graph, fabric))
                .reduce(recurrence, (first, next) -> next.ii > first.ii ? next : first);
    }

    public String sentence() {
        return "II cannot go below " + ii + ": " + cause;
    }

    /** Refuses a loop whose least II the configuration memory cannot hold. */
    public void requireContexts(int contexts, Location loop) {
        if (ii > contexts) {
            throw new ModelException(
                    loop, sentence() + ", but `contexts` is " + contexts + "; raise `contexts` to at least " + ii);
        }
    }
}
