package dev.weft.engine.family;

import dev.weft.model.value.Value;

/** Elaborates the kernels that settings name, as {@code run} would. */
@FunctionalInterface
public interface KernelSource {
    /** Throws a {@code ModelException} at the kernel's faults. Ask in {@link Family#prepare}, as for a text file. */
    Workload elaborate(Value.Instance kernel);
}
