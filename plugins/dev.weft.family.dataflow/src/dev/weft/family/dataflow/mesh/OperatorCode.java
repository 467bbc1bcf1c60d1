package dev.weft.family.dataflow.mesh;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Backend;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Evaluates the code of an operator: interpreted at first, and compiled once that pays. */
final class OperatorCode implements ToLongFunction<long[]> {
    private static final int INTERPRETED_CALLS = 500_000;

    private final Program program;
    private final ScalarType word;
    private final Cancellation cancellation;
    private final List<Tensor> ports;
    private final Tensor[] operands;
    private final Tensor result;
    private Runnable code;
    private long calls;

    OperatorCode(Program program, ScalarType word, Cancellation cancellation) {
        this.program = program;
        this.word = word;
        this.cancellation = cancellation;
        ports = program.parameters().stream()
                .map(port -> new Tensor(port.type()))
                .toList();
        operands = ports(false).toArray(Tensor[]::new);
        result = ports(true).findFirst().orElseThrow();
        code = Backend.INTERPRETED.bind(program, ports, cancellation);
    }

    private Stream<Tensor> ports(boolean isOutput) {
        return IntStream.range(0, ports.size())
                .filter(port -> program.parameters().get(port).isOutput() == isOutput)
                .mapToObj(ports::get);
    }

    @Override
    public long applyAsLong(long[] words) {
        if (++calls == INTERPRETED_CALLS) {
            code = Backend.COMPILED.bind(program, ports, cancellation);
        }
        for (int i = 0; i < operands.length; i++) {
            operands[i].set(0, words[i]);
        }
        result.set(0, 0);
        code.run();
        return word.wrap(result.get(0));
    }
}
