package dev.weft.kernel.run;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.loop.LoweredKernel;
import dev.weft.kernel.loop.PipelinedLoop;
import dev.weft.kernel.tree.Stmt;
import dev.weft.model.source.Cancellation;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Runs the code around the pipelined loops, at one operation, memory access or branch a cycle. */
public final class Host {
    private final Frame frame;
    private final Accelerator accelerator;
    private final Closures code;

    /** The end of a run. */
    public record Run(Map<String, Tensor> outputs, long hostCycles) {}

    private Host(LoweredKernel kernel, Frame frame, Accelerator accelerator) {
        this.frame = frame;
        this.accelerator = accelerator;
        Map<Stmt, Supplier<Closures.Action>> offloaded = new IdentityHashMap<>();
        kernel.loops().forEach(loop -> offloaded.put(loop.source(), () -> offload(loop)));
        code = new Closures(frame, false, offloaded);
    }

    public static Run run(
            LoweredKernel kernel, Map<String, Tensor> inputs, Accelerator accelerator, Cancellation cancellation) {
        Frame frame = new Frame(kernel.host(), inputs, cancellation);
        new Host(kernel, frame, accelerator).code.block(kernel.host().body()).run();
        return new Run(frame.outputs(), frame.operations());
    }

    private Closures.Action offload(PipelinedLoop loop) {
        LongSupplier entry = entry(loop.source());
        Closures.Action setup = new Closures(frame, true, Map.of()).block(loop.setup());
        LongSupplier[] invariants =
                loop.invariants().stream().map(code::expression).toArray(LongSupplier[]::new);
        Frame.Cell[] results = loop.results().stream()
                .map(result -> frame.cell(result.variable()))
                .toArray(Frame.Cell[]::new);
        Accelerator.LoadedLoop loaded = accelerator.load(loop, frame);
        long[] values = new long[invariants.length];
        return () -> {
            long tripCount = entry.getAsLong();
            if (tripCount != 0) {
                setup.run();
                Arrays.setAll(values, i -> invariants[i].getAsLong());
                long[] finals = loaded.run(tripCount, values);
                for (int i = 0; i < results.length; i++) {
                    results[i].value = finals[i];
                }
            }
            return false;
        };
    }

    /** Gives the trip count. The host makes a {@code while} loop's first test, and the accelerator the later ones. */
    private LongSupplier entry(Stmt.Loop loop) {
        if (loop instanceof Stmt.Counted counted) {
            Frame.Cell index = frame.cell(counted.index());
            LongSupplier start = code.expression(counted.start());
            LongSupplier end = code.expression(counted.end());
            return () -> {
                frame.countOperations(1);
                index.value = start.getAsLong();
                return counted.stride().tripCount(index.value, end.getAsLong());
            };
        }
        BooleanSupplier condition = code.test(((Stmt.Guarded) loop).condition());
        return () -> condition.getAsBoolean() ? Accelerator.UNTIL_BRANCH : 0;
    }
}
