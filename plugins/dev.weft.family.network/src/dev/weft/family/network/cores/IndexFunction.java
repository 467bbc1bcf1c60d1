package dev.weft.family.network.cores;

import dev.weft.engine.family.Workload;
import dev.weft.kernel.run.StepCode;
import dev.weft.kernel.run.Stepper;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A kernel that says where in a scratchpad a word of its source would lie. */
record IndexFunction(StepCode code, Scalar input, Scalar output, Location location) {
    static IndexFunction of(Workload kernel, Location location) {
        if (kernel instanceof Workload.Source source) {
            List<Program.DataParameter> data = source.program().parameters();
            if (data.size() == 2
                    && data.stream().allMatch(IndexFunction::isInteger)
                    && !data.get(0).isOutput()
                    && !data.get(1).isInput()) {
                return new IndexFunction(
                        StepCode.of(source.program(), array -> StepCode.Residence.OWN, List.of()),
                        (Scalar) data.get(0).storage(),
                        (Scalar) data.get(1).storage(),
                        location);
            }
        }
        throw new ModelException(
                location, "`index` takes a kernel from one integer to another: `kernel k(in a: i32, out index: i32)`");
    }

    private static boolean isInteger(Program.DataParameter parameter) {
        return parameter.storage() instanceof Scalar scalar
                && !scalar.element().isFloat()
                && !scalar.element().isFixed();
    }

    /** For one simulation. */
    IntUnaryOperator into(Memory scratchpad) {
        Stepper stepper = new Stepper(code);
        return offset -> {
            stepper.restart();
            stepper.set(input, input.element().wrap(offset));
            if (stepper.run() != Stepper.Stop.END) {
                throw new ModelException(
                        location, "the index function has not ended after " + Stepper.SLICE + " operations");
            }
            long index = stepper.get(output);
            if (index < 0 || index >= scratchpad.type().size()) {
                throw new ModelException(
                        location,
                        "the index function gives " + output.element().toInteger(index) + " for word " + offset
                                + ", but " + Wording.quote(scratchpad.name()) + " has "
                                + Wording.count(scratchpad.type().size(), "word"));
            }
            return (int) index;
        };
    }
}
