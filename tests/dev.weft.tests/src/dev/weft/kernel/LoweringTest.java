package dev.weft.kernel;

import static dev.weft.Workspace.assertError;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoweringTest {
    private static String source(String body, String hardware) {
        return """
                kernel k(n = 8, in x: i16[40], in c: i32, inout y: i32[40], inout m: i32[9][9], out s: i16) {
                %s
                }
                design Main { run k on %s; data x = random(0, 8); data c = 3; }
                """.formatted(body, hardware);
    }

    private static DataflowGraph graph(String body) {
        return Workspace.loops(Workspace.verified(source(body, "CrossbarMesh")))
                .get(0)
                .graph();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            for i in 0..<n { y[i] = x[i] * (2 + 3 * n) + 0; }                | y.load1 y.mul2 y.store1
            for i in 0..<n { y[i] = (x[i] + c) * (c + x[i]); }               | y.add1 y.load1 y.mul1 y.store1
            for i in 0..<n { y[i] = x[i] - c * c / x[0 + c]; }               | y.load1 y.store1 y.sub1
            for i in 0..<n { var unused = x[i] * c; y[3 * i + c] = 1; }      | y.store1
            for i in 0..<n { y[i] = i; }                                     | i.add1 y.store1
            for i in 0..<n { y[x[i] + 2] = c; }                              | y.load1 y.store1
            var j = 1; for i in 0..<n { y[j] = c; j += 3; }                  | j.add1 y.store1
            for i in 0..<n { tap: y[i] = x[i] << 1; }                        | tap.load1 tap.shl1 tap.store1
            for i in 0..<n { unroll for u in 1..2 { y[2 * i + u] = c; } }    | y.store1[1] y.store1[2]
            for i in 0..<n { y[i] = x[i]; y[i + 20] = c; }                   | y.load1 y.store1#1 y.store1#2
            for i in 0..<n { if x[i] > c { y[i] = 1; } else { y[i] = 2; } }  | cond.gt1 cond.load1 y.select1 y.store1#1
            for i in 0..<n { y[i] = c; m[0][i] = y[i]; }                     | m.store1 y.store1
            """)
    void keepsOnlyTheOperationsThatVary(String body, String names) {
        assertEquals(
                names,
                graph(body).operations().stream().map(Operation::name).sorted().collect(Collectors.joining(" ")));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            for i in 0..<n { y[i] += 1; }                             | load>store:0
            for i in 3..<n { y[i] = y[i - 3] + 1; }                   | store>load:3
            for i in 0..<n { y[i] = y[i + 2] + 1; }                   | load>store:2
            for i in n..1 step -1 { y[i] = y[i + 2] + 1; }            | store>load:2
            for i in 0..<n { y[2 * i] = y[2 * i + 1]; }               | ''
            for i in 0..<n { m[c][i] = m[c + 1][i + 1]; }             | ''
            for i in 0..<n { m[c][i] = m[x[0]][i]; }                  | load>store:0
            for i in 0..<n { y[x[i]] += 1; }                          | load>store:0 store>load:1
            for i in 0..<n { y[c] += x[i]; }                          | load>store:0 store>load:1
            for i in 0..<n { y[2 * i] = y[i] + 1; }                   | load>store:0 store>load:1
            while s < n { y[s] = 1; s += 1; }                         | br>store:1
            """)
    void ordersTheAccessesThatMayMeet(String body, String orders) {
        DataflowGraph graph = graph(body);

        assertEquals(
                orders,
                graph.edges().stream()
                        .filter(edge -> !edge.carriesValue())
                        .map(edge -> graph.operation(edge.from()).opcode() + ">"
                                + graph.operation(edge.to()).opcode() + ":" + edge.distance())
                        .sorted()
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void narrowArithmeticRunsOnNarrowWords() {
        DesignResult result = Workspace.verified(
                source("for i in 0..<n { s += max(x[i], 2) * 30000 - (x[i] >> 1); }", "Mesh(width = 16)"));

        assertEquals(16, Workspace.loops(result).get(0).fabric().width());
    }

    @Test
    void anOperationWiderThanTheWordIsRefusedAtItsPlace() {
        assertError(
                "needs 32 bits, but a word has 16",
                source("for i in 0..<n { s = x[i] ^* x[i + 1] >> 16; }", "Mesh(width = 16)"));
        assertError("needs 64 bits", source("for i in 0..<n { y[i] = y[i + 1] ^* i64(y[i + 2]) >> 32; }", "Mesh"));
        assertError("`0.1f`", source("for i in 0..<n { y[i] = x[i] ^* 0.1; }", "Mesh"));
    }

    @Test
    void unrollingHasALimit() {
        assertError("unroll less", source("for i in 0..<n { ^unroll for u in 0..<2000000000 { s += 1; } }", "Mesh"));
    }
}
