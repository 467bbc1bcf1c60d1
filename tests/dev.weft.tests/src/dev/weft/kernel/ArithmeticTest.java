package dev.weft.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each expression runs on the array and in the interpreter. The expected values are worked out from the rules. */
class ArithmeticTest {
    @ParameterizedTest(name = "{4} with a: {0} = {1}, b: {2} = {3}")
    @CsvSource(delimiter = ';', textBlock = """
            u8;  200;         u8;  100; a + b;                  i32; 300
            u8;  200;         u8;  100; a + b;                  u8;  44
            u8;  1;           u8;  2;   a - b;                  i64; -1
            u32; 1;           u8;  2;   a - b;                  i64; 4294967295
            u40; 1;           u8;  2;   a - b;                  i64; -1
            u64; 1;           i8;  2;   a - b;                  u64; 18446744073709551615
            i32; -1;          u32; 1;   a < b;                  i32; 0
            i64; -1;          u32; 1;   a < b;                  i32; 1
            i32; 2147483647;  i32; 1;   a + b;                  i64; -2147483648
            i32; 2147483647;  i32; 1;   a + 1l;                 i64; 2147483648
            i32; -1;          i32; 0;   a + 0x80000000;         i64; 2147483647
            i32; -1;          i32; 0;   a + 4294967296;         i64; 4294967295
            i32; -7;          i32; 2;   a / b * 10 + a % b;     i32; -31
            i32; -2147483648; i32; -1;  a / b;                  i32; -2147483648
            u64; 18446744073709551615; u8; 10; a / b;           u64; 1844674407370955161
            i8;  1;           i32; 33;  a << b;                 i64; 2
            i40; 1;           i32; 33;  a << b;                 i64; 8589934592
            i32; -8;          i64; -31; a >> b;                 i32; -4
            u32; 4294967288;  i32; 1;   a >> b;                 i64; 2147483644
            i32; 6;           i32; 3;   a & b == 3 | 8 ^ 1 << 1 + 1; i32; 12
            i32; 20;          i32; 0;   i5(a) + u3(a);          i32; -8
            uint(2 + 3); 20;  int(4); -8; int(2 + 3)(a) + b;    uint(6); 44
            i32; 256;         i32; 0;   bool(a) + !b + !a + ~b; i32; 1
            i32; 5;           i32; 0;   b != 0 && a / b > 0;    i32; 0
            i32; 5;           i32; 0;   b == 0 ? -a : a / b;    i32; -5
            i32; -5;          i32; 3;   abs(a) * 100 + min(a, b, 0) + max(a, b); i32; 498
            i32; 99;          i32; -4;  i32(sqrt(a)) + i32(sqrt(b)); i32; 9
            u32; 240;         i32; -1;  clz(a) * 100 + popcount(b); i32; 2432
            i32; 300;         i32; -7;  u8(saturate(a)) + i3(saturate(b)); i32; 251
            f32; -2.9;        f32; 300; i32(a) * 1000 + u8(b);  i32; -1745
            f64; 1e30;        f64; 0;   i32(a) + i32(b / b);    i32; 2147483647
            f64; 1e19;        f64; 0;   a;                      u64; 10000000000000000000
            f32; 16777216;    f32; 1;   a + b + b;              f32; 1.6777216E7
            f32; 16777216;    f32; 1;   a + 1.0 + b;            f32; 1.6777218E7
            f32; 0.1;         f32; 0;   a == 0.1;               i32; 0
            f32; 0.1;         f32; 0;   a == 0.1f;              i32; 1
            f32; 2.5;         f32; -2.5; round(a) - round(b) + floor(b); f32; 3.0
            i64; 16777217;    i32; 0;   a;                      f32; 1.6777216E7
            fixed(8, 4); 1.5;    fixed(8, 4); 2.25;  a * b;           fixed(16, 8); 3.375
            fixed(8, 4); -1.5;   fixed(8, 4); 0.0625; a * b;          fixed(8, 4); -0.125
            fixed(8, 4); 1.75;   fixed(8, 4); 0.0625; round(a * b);   fixed(8, 4); 0.125
            fixed(8, 4); 7;      fixed(8, 4); 2;     a + b;           fixed(8, 4); -7
            fixed(8, 4); 7;      fixed(8, 4); 2;     saturate(a + b); fixed(8, 4); 7.9375
            ufixed(8, 4); 1;     ufixed(8, 2); 2.5;  a - b;           fixed(8, 4); -1.5
            fixed(16, 8); 1;     fixed(8, 4); 3;     a / b;           fixed(16, 8); 0.33203125
            fixed(8, 4); -1.5;   i32; 3;             i32(a) * 10 + (a < b); i32; -19
            fixed(8, 4); -1.25;  i32; 0;             ceil(a) * 10 + floor(a); i32; -12
            fixed(32, 16); 1000.5; fixed(32, 16); 20.25; a * b;       fixed(32, 16); 20260.125
            fixed(8, 4); 3;      i32; 0;             0.75 * a;        f32; 2.25
            f32; -0.3;           i32; 0;             a;               fixed(8, 2); -0.5
            """)
    void computes(
            String typeOfA, String a, String typeOfB, String b, String expression, String resultType, String expected) {
        DesignResult result = Workspace.verified("""
                kernel k(in p: %s[2], in q: %s[2], out y: %s[2]) {
                  for i in 0..1 { var a = p[i]; var b = q[i]; y[i] = %s; }
                }
                design Main { run k on CrossbarMesh(width = 64); data p = fill(%s); data q = fill(%s); }
                """.formatted(typeOfA, typeOfB, resultType, expression, a, b));

        assertEquals(expected + " " + expected, Workspace.output(result, "y"));
    }
}
