package dev.weft.kernel.run;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A kernel that is translated once and then run many times, on data that its caller changes in place. */
public final class PreparedKernel {
    private final Frame frame;
    private final Closures.Action body;
    private final Map<String, Tensor> data = new HashMap<>();
    private final List<Tensor> cleared = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();

    /** A scalar parameter, as the caller and as the code holds it. */
    private record Variable(Tensor outer, Frame.Cell inner) {}

    /** All its data starts at 0. */
    public PreparedKernel(Program program, Cancellation cancellation) {
        program.parameters().forEach(parameter -> data.put(parameter.name(), new Tensor(parameter.type())));
        frame = new Frame(program, data, cancellation);
        for (Program.DataParameter parameter : program.parameters()) {
            if (parameter.storage() instanceof Memory memory) {
                data.put(parameter.name(), frame.tensor(memory));
            } else {
                variables.add(new Variable(data.get(parameter.name()), frame.cell((Scalar) parameter.storage())));
            }
            if (!parameter.isInput()) {
                cleared.add(data.get(parameter.name()));
            }
        }
        frame.stopCounting();
        body = new Closures(frame, false, Map.of()).block(program.body());
    }

    /** Where a parameter lives for all runs; a scalar is element 0. Empty if the kernel has none of that name. */
    public Optional<Tensor> data(String name) {
        return Optional.ofNullable(data.get(name));
    }

    /** As {@link Interpreter#run}. The limit on iterations holds for each run by itself. */
    public void run() {
        for (Tensor output : cleared) {
            output.clear();
        }
        for (Variable variable : variables) {
            variable.inner.value = variable.outer.get(0);
        }
        frame.forgetIterations();
        body.run();
        for (Variable variable : variables) {
            variable.outer.set(0, variable.inner.value);
        }
    }
}
