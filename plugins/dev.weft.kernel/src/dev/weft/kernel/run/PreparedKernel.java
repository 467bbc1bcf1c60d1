package dev.weft.kernel.run;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A kernel that is translated once and then run many times, on data that its caller changes in place. */
public final class PreparedKernel {
    private final Map<String, Tensor> data = new LinkedHashMap<>();
    private final List<Tensor> cleared = new ArrayList<>();
    private final Runnable code;

    /** All its data starts at 0. */
    public PreparedKernel(Program program, Cancellation cancellation) {
        for (Program.DataParameter parameter : program.parameters()) {
            data.put(parameter.name(), new Tensor(parameter.type()));
            if (!parameter.isInput()) {
                cleared.add(data.get(parameter.name()));
            }
        }
        code = Backend.INTERPRETED.bind(program, List.copyOf(data.values()), cancellation);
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
        code.run();
    }
}
