package dev.weft.kernel.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.dsl.WeftLanguage;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.typing.KernelTyper;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.TextFiles;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.value.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreparedKernelTest {
    private static final String SOURCE = """
            kernel k(in a: i32, in b: i32, in x: f64, in y: f64,
                inout runs: i32, out whole: i64[14], out real: f64[8]) {
              whole[0] += a + b; whole[1] = a - b; whole[2] = a * b; whole[3] = a & b; whole[4] = a << b;
              whole[5] = a >> b; whole[6] = i32(x); whole[7] = u16(a); whole[8] = i8(a) + (1 << 4);
              whole[9] = (a == b) + 2 * (a != b) + 4 * (a < b) + 8 * (a > b);
              whole[10] = (x == y) + 2 * (x < y) + 4 * (x <= y) + 8 * (x > y);
              whole[11] = u32(a) >> b; whole[12] = u32(a) < u32(b); whole[13] = b == 0 ? 0 : a / b;
              real[0] = x + y; real[1] = x - y; real[2] = x * y; real[3] = x / y;
              real[4] = a; real[5] = u32(a); real[6] = f32(x) * f32(y); real[7] = x + 1;
              runs += 1;
            }
            """;
    private static final int[] WHOLE = {0, 1, -1, 33, 40_000, Integer.MIN_VALUE, Integer.MAX_VALUE};
    private static final double[] REAL = {0, -0.0, 0.1, -2.5, 1e300, Double.NEGATIVE_INFINITY, Double.NaN};

    @Test
    void eachRunGivesWhatTheInterpreterDoes(@TempDir Path folder) throws IOException {
        Kernel declared = (Kernel) new WeftLanguage()
                .newLoader(Map.of(), TextFiles::read, (any, imported) -> Optional.empty())
                .load(Files.writeString(folder.resolve("k.weft"), SOURCE))
                .getDeclarations()
                .get(0);
        Program program = KernelTyper.type(declared, Environment.root(word -> false));
        PreparedKernel kernel = new PreparedKernel(program, Cancellation.NEVER);
        Map<String, Tensor> data = program.parameters().stream()
                .collect(Collectors.toMap(Program.DataParameter::name, each -> kernel.data(each.name())
                        .orElseThrow()));
        for (int pair = 0; pair < WHOLE.length * WHOLE.length; pair++) {
            data.get("a").set(0, WHOLE[pair / WHOLE.length]);
            data.get("b").set(0, WHOLE[pair % WHOLE.length]);
            data.get("x").set(0, ScalarType.F64.fromReal(REAL[pair / REAL.length]));
            data.get("y").set(0, ScalarType.F64.fromReal(REAL[pair % REAL.length]));
            Map<String, Tensor> expected = Interpreter.run(program, data, Cancellation.NEVER);
            kernel.run();
            expected.forEach((name, tensor) -> IntStream.range(0, tensor.size())
                    .forEach(at -> assertEquals(tensor.get(at), data.get(name).get(at), name + "[" + at + "]")));
        }
        assertEquals(49, data.get("runs").get(0));
    }
}
