package dev.weft.formats.dot;

import static dev.weft.formats.dot.DotReading.body;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.kernel.graph.Operation;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DotOpcodeTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            add1 [opcode=" MULT", type=input, label=sub]   ; mul
            add1 [type=Const, label=sub]                   ; const
            add1 [type=op, label=sub]                      ; sub
            a [OPCODE=Log2] b [opcode=add3] c [op=urem]    ; log2 add3 rem
            a [opcode=LOADB] b [opcode=OSTORE] c [op=ld.w] ; load store load
            a [opcode=FMULT] b [opcode=for] c [op=restore] ; fmul for restore
            a [label="(6) mul_0"] b [label="(7) fptosi_0"] ; mul fptosi
            a [label=MemR] b [label=MEM_WRITE] c [label=LOD]; load store load
            a [label="n3\\nASR"] b [label="{<in>|les}"]     ; shr lt
            a [label=<<b>sel</b>>] b [label="*"]           ; select mul
            a [label="min = add x, y"]                     ; add
            load1 [label="x[i]"] mul2 [label="\\N"]         ; load mul
            add1 -> MUL_2 -> Node3uitofp -> st4 -> 17      ; add mul uitofp store 17
            add1 [color=red] add1 -> mul2                  ; add mul
            """)
    void findsTheOpcode(String statements, String opcodes) throws IOException {
        assertEquals(opcodes, body(statements).each(Operation::opcode));
    }

    @Test
    void expIsAnExportOnlyAtTheEndOfAGraphWithImports() throws IOException {
        assertEquals("input exp output", body("imp1 -> exp2 -> exp3").each(Operation::opcode));
        assertEquals("load exp", body("load1 -> exp2").each(Operation::opcode));
    }

    @Test
    void onlyAnUnusedStoreOrBranchHasNoResult() throws IOException {
        assertEquals(
                "true true false false true",
                body("br1 -> store2 -> store3; store2 -> br4; store2 -> add5").each(Operation::hasResult));
    }
}
