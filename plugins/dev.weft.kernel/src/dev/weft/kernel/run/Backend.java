package dev.weft.kernel.run;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import java.util.List;

/** A way to run typed code. All give the same values and the same located errors. */
public enum Backend {
    INTERPRETED;

    /**
     * Translates a program once, to run it many times on data that it changes in place. Nothing is cleared between
     * runs, and the limit on iterations holds for each by itself.
     *
     * @param data one for each parameter, in their order; a scalar is element 0. Programs may share them
     */
    public Runnable bind(Program program, List<Tensor> data, Cancellation cancellation) {
        return new Interpreted(program, data, cancellation);
    }
}
