package dev.weft.kernel.run;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A program as closures over its caller's data. */
final class Interpreted implements Runnable {
    private final Frame frame;
    private final Closures.Action body;
    private final List<Variable> variables = new ArrayList<>();

    /** A scalar parameter, as the caller and as the code holds it. */
    private record Variable(Tensor outer, Frame.Cell inner) {}

    Interpreted(Program program, List<Tensor> data, Cancellation cancellation) {
        frame = new Frame(
                new Program(program.name(), List.of(), List.of(), program.location()), Map.of(), cancellation);
        for (int i = 0; i < data.size(); i++) {
            if (program.parameters().get(i).storage() instanceof Memory memory) {
                frame.bind(memory, data.get(i));
            } else {
                Scalar scalar = (Scalar) program.parameters().get(i).storage();
                variables.add(new Variable(data.get(i), frame.cell(scalar)));
            }
        }
        frame.stopCounting();
        body = new Closures(frame, false, Map.of()).block(program.body());
    }

    @Override
    public void run() {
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
