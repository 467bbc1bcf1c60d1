package dev.weft.engine.elaborate;

import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Location;
import java.util.List;

/**
 * One output of a kernel that runs beside the hardware, to make data or to score a result. The kernel takes its inputs
 * by name from the design's data.
 *
 * @param program the same object for equal calls, so that one run serves them all
 */
public record KernelCall(Program program, Program.DataParameter output, Location location) {
    public List<Program.DataParameter> inputs() {
        return program.parameters().stream()
                .filter(Program.DataParameter::isInput)
                .toList();
    }
}
