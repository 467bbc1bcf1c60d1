package dev.weft.engine.elaborate;

import dev.weft.engine.family.Workload;
import dev.weft.kernel.data.DataType;
import dev.weft.model.syntax.Expression;
import dev.weft.model.value.Environment;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The data that a design is given, by name: the inputs of its kernel, and then what only other kernels and claims take.
 */
public record DataPlan(Map<String, Input> inputs) {
    /** One of them. Without an origin it is random, and its position decides the values. */
    public record Input(String name, DataType type, int position, Optional<Origin> origin) {
        /** The kernel that makes it. */
        public Optional<KernelCall> maker() {
            return origin.flatMap(Origin::call);
        }
    }

    /** The value of a {@code data}, which is either a call of a kernel or left to be evaluated. */
    public record Origin(Expression value, Environment environment, Optional<KernelCall> call) {}

    /** For a workload that is given no data. */
    static DataPlan of(Workload workload) {
        return new DataPlanBuilder(workload).build(List.of());
    }
}
