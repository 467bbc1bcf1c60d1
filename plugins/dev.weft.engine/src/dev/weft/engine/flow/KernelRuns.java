package dev.weft.engine.flow;

import dev.weft.engine.elaborate.KernelCall;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Backend;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Runs the kernels that make data or score a result, each once however many of its outputs are used. */
final class KernelRuns {
    private final Function<String, Optional<Tensor>> data;
    private final Cancellation cancellation;
    private final Map<Program, Map<String, Tensor>> outputs = new IdentityHashMap<>();

    KernelRuns(Function<String, Optional<Tensor>> data, Cancellation cancellation) {
        this.data = data;
        this.cancellation = cancellation;
    }

    Tensor output(KernelCall call) {
        if (!outputs.containsKey(call.program())) {
            Map<String, Tensor> inputs = new HashMap<>();
            for (Program.DataParameter input : call.inputs()) {
                inputs.put(
                        input.name(),
                        data.apply(input.name())
                                .orElseThrow(() -> new ModelException(
                                        call.location(),
                                        Wording.quote(input.name()) + " has no value for this design")));
            }
            outputs.put(call.program(), Backend.run(call.program(), inputs, cancellation));
        }
        return outputs.get(call.program()).get(call.output().name());
    }
}
