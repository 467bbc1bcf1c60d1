package dev.weft.kernel.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.run.Backend;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Tag;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.DeepStack;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.syntax.Direction;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompilerTest {
    private static final Location PLACE = Location.startOf("k.weft");
    private static final Tag TAG = new Tag("", PLACE);
    private static final int SIZE = Integer.getInteger("weft.compiler.size", 10_000);
    private static final String FIND = "function find(n: i32): i32 { for k in 0..<1000 { if k == n { return k; } }"
            + " return -1; }\nfunction wait(n: i32) { var k = 0; while true { k += 1; if k == n { return; } } }\n";

    private static Program kernel(String body) {
        return Kernels.typed(FIND + "kernel k(inout s: i32) {\n" + body + "\n}");
    }

    private static long run(Program program, long limit, Cancellation cancellation) {
        List<Tensor> data = Kernels.zeros(program);
        Compiler.compile(program, data, limit, cancellation).run();
        return data.get(0).get(0);
    }

    /** An empty loop at the end finds the count at its limit, and then one above. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            for i in 0..<200000 { s += 1; }                                   | 200000 | 200000
            for i in 0..<70000 { for j in 0..<3 { s += 1; } }                 | 280000 | 210000
            for i in 0..<100 { for j in 0..<i { s += 1; } }                   | 5050   | 4950
            for i in 0..<10 { if i % 2 == 0 { for j in 0..<7 { s += 1; } } }  | 45     | 35
            for i in 0..<10 { s += find(i); }                                 | 65     | 45
            while s < 70000 { s += 1; }                                       | 70000  | 70000
            wait(70000); wait(5);                                             | 70005  | 0
            for i in 2147283648..2147483647 step 2 { s = i; }                 | 100000 | 2147483646
            """)
    void iterationsAreCountedExactly(String body, long iterations, long result) {
        Program program = kernel(body + "\nwhile s < 0 { }");

        assertEquals(result, run(program, iterations, Cancellation.NEVER));
        ModelException error =
                assertThrows(ModelException.class, () -> run(program, iterations - 1, Cancellation.NEVER));
        assertEquals(
                "the kernel runs more than " + (iterations - 1) + " loop iterations",
                error.diagnostics().get(0).message());
    }

    @Test
    void theLimitHoldsForEachRunByItself() {
        Program program = kernel("for i in 0..<100000 { s += 1; }");
        List<Tensor> data = Kernels.zeros(program);
        Runnable code = Compiler.compile(program, data, 100_000, Cancellation.NEVER);

        code.run();
        code.run();

        assertEquals(200_000, data.get(0).get(0));
    }

    @Test
    void aNestThatMustPassTheLimitIsRefusedAtOnce() {
        Program program = kernel("for i in 0..<1000000 {\nfor j in 0..<1000000 { s += 1; } }");

        ModelException error = assertThrows(
                ModelException.class, () -> run(program, Backend.MAX_COMPILED_ITERATIONS, Cancellation.NEVER));

        assertEquals(4, error.diagnostics().get(0).location().line());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for i in 0..<2000000000 { s += 1; }",
                "while s >= 0 { }",
                "for i in 0..<1000000 { for j in 0..<1000 { s += 1; } }",
                "for i in 0..<60000 { s += find(900); }"
            })
    void aLongRunCanBeCancelled(String body) {
        int[] polls = {0};

        assertThrows(
                CancellationException.class,
                () -> run(kernel(body), Backend.MAX_COMPILED_ITERATIONS, () -> ++polls[0] > 3));
    }

    @Test
    void aLongReferenceStartsAgainFromItsInputs() {
        Program program = Kernels.typed("""
                kernel k(inout total: fixed(40, 8)[1], out mean: f64) {
                  for i in 0..<1000000 { total[0] += fixed(16, 8)(0.25); }
                  mean = f64(total[0]) / 1000;
                }""");
        Tensor total = Kernels.zeros(program).get(0);
        total.set(0, 256 * 1000);

        Map<String, Tensor> outputs = Backend.run(program, Map.of("total", total), Cancellation.NEVER);

        assertEquals("251000", outputs.get("total").format(0));
        assertEquals("251.0", outputs.get("mean").format(0));
        assertEquals("1000", total.format(0));
    }

    @Test
    void aDeepChainIsSplit() {
        Scalar sum = new Scalar("s", ScalarType.I64);
        Expr chain = new Expr.Read(sum);
        for (int i = 1; i <= SIZE; i++) {
            Expr term = new Expr.Literal(ScalarType.I64, i * 100_000L);
            chain = i % 2 == 0 ? add(chain, term) : add(term, chain);
        }

        assertEquals(100_000L * SIZE * (SIZE + 1) / 2, runHuge(sum, List.of(new Stmt.Assign(sum, chain, false, TAG))));
    }

    /** All variables are live at once, and the last statement is dead. */
    @Test
    void aLongBlockIsSplit() {
        Scalar sum = new Scalar("s", ScalarType.I64);
        List<Scalar> variables = IntStream.range(0, SIZE)
                .mapToObj(i -> new Scalar("v" + i, ScalarType.I64))
                .toList();
        List<Stmt> body = new ArrayList<>();
        for (int i = 0; i < SIZE; i++) {
            body.add(new Stmt.Assign(variables.get(i), new Expr.Literal(ScalarType.I64, i), true, TAG));
        }
        variables.forEach(
                each -> body.add(new Stmt.Assign(sum, add(new Expr.Read(sum), new Expr.Read(each)), false, TAG)));
        body.add(new Stmt.Leave(TAG));
        body.add(body.get(body.size() - 2));

        assertEquals((long) SIZE * (SIZE - 1) / 2, runHuge(sum, body));
    }

    private static Expr add(Expr left, Expr right) {
        return new Expr.Apply(Computation.of(Opcode.ADD, ScalarType.I64), List.of(left, right), PLACE);
    }

    private static long runHuge(Scalar result, List<Stmt> body) {
        Program program =
                new Program("k", List.of(new Program.DataParameter(result, Direction.OUT, PLACE)), body, PLACE);
        return DeepStack.call("compiling", () -> run(program, Backend.MAX_COMPILED_ITERATIONS, Cancellation.NEVER));
    }

    @Test
    void classesAreUnloadedWithTheirCode() {
        Program program = kernel("s += 1;");
        WeakReference<Class<?>> loaded = new WeakReference<>(Backend.COMPILED
                .bind(program, Kernels.zeros(program), Cancellation.NEVER)
                .getClass());

        System.gc();

        assertNull(loaded.get());
    }
}
