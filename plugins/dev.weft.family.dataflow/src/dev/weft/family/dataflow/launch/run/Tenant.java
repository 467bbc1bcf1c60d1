package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.compile.KernelGraph;
import dev.weft.family.dataflow.launch.fabric.MappedOp;
import dev.weft.kernel.data.Tensor;
import java.util.List;
import java.util.Map;

/** A compiled kernel with its inputs, which it leaves as they are. */
public record Tenant(String name, KernelGraph kernel, List<MappedOp> ops, Map<String, Tensor> inputs) {
    public Tenant with(Map<String, Tensor> values) {
        return new Tenant(name, kernel, ops, values);
    }
}
