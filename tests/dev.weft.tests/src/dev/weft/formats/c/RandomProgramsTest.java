package dev.weft.formats.c;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.format.Translation;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Interpreter;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.typing.KernelTyper;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Sources;
import dev.weft.model.source.TextFiles;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.value.Actual;
import dev.weft.model.value.Arguments;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random programs compute in Weft what they compute natively. */
class RandomProgramsTest {
    private static final int FUNCTIONS = 40;
    private static final int FILES = Integer.getInteger("weft.c.files", 1);

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, FILES);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreeWithTheProcessor(int seed) throws IOException, InterruptedException {
        String source = new RandomC(seed).file(FUNCTIONS);
        Path file = Files.writeString(folder.resolve("random.c"), source);
        List<Trial> trials = Trial.in(source);
        NativeRun run = new NativeRun(file, trials);
        Translation translation = new CFormat().translate(file, new Diagnostics());
        List<Kernel> kernels = new WeftLanguage()
                        .newLoader(Map.of(), TextFiles::read, (any, kernel) -> Optional.of(translation))
                        .load(file)
                        .getDeclarations()
                        .stream()
                        .filter(Kernel.class::isInstance)
                        .map(Kernel.class::cast)
                        .toList();
        assertEquals(FUNCTIONS, kernels.size());
        for (int i = 0; i < FUNCTIONS; i++) {
            Kernel kernel = kernels.get(i);
            Trial trial = trials.get(i);
            Actual size = new Actual(Optional.of("n"), Value.of(6), Sources.locate(kernel));
            Program program = KernelTyper.type(
                    kernel,
                    Arguments.bind(
                            new Value.Instance(kernel, List.of(size), size.location()),
                            Environment.root(word -> false)));
            Map<String, Tensor> inputs = inputs(program, trial);
            run.assertAgrees(
                    trial,
                    Interpreter.run(program, inputs, Cancellation.NEVER),
                    inputs.keySet(),
                    () -> source.split("//!")[trials.indexOf(trial) + 1] + Sources.textOf(kernel));
        }
    }

    private static Map<String, Tensor> inputs(Program program, Trial trial) {
        Map<String, Tensor> inputs = new HashMap<>();
        for (Program.DataParameter parameter : program.parameters()) {
            for (Trial.Buffer buffer : trial.buffers()) {
                if (parameter.isInput() && buffer.name().equals(parameter.name())) {
                    Tensor tensor = new Tensor(parameter.type());
                    IntStream.range(0, tensor.size()).forEach(i -> tensor.set(i, buffer.values()[i]));
                    inputs.put(buffer.name(), tensor);
                }
            }
        }
        return inputs;
    }
}
