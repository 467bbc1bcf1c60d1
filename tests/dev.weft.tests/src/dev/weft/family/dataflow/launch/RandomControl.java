package dev.weft.family.dataflow.launch;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes kernels with nested loops, branches and calls, more variables than inputs, and arrays that alias. */
final class RandomControl {
    private static final int VARIABLES = 18;

    private final Random random;
    private int names;

    RandomControl(Random random) {
        this.random = random;
    }

    String design() {
        return """
                function mix(a: u32, b: u32): u32 { return (a << 3 | a >> 29) ^ 100 / (b & 3); }
                function find(in m: u32[8], key: u32, inout steps: u32): u32 {
                  for i in 0..<(key & 7) { steps += 1; if (m[i] & 3) == 0 { return i; } }
                  return 9;
                }
                function spread(x: u32): u32 {
                  var few: u8[4];
                  var many: u32[17][2];
                  few[x & 3] += x;
                  many[x %% 17][x & 1] += 1;
                  return few[1] + many[3][1] + many[x %% 17][1];
                }
                kernel k(inout m: u32[8], inout g: u8[4][3], in seed: u32, out sum: u32) {
                %s%s%s}
                design D { run k on A; }
                """.formatted(
                        forEachVariable(i -> "var v" + i + " = seed * " + (2 * i + 1) + ";\n"),
                        block(3) + block(2),
                        forEachVariable(i -> "sum = sum * 31 + v" + i + ";\n"));
    }

    private static String forEachVariable(IntFunction<String> line) {
        return IntStream.range(0, VARIABLES).mapToObj(line).collect(Collectors.joining());
    }

    private String block(int depth) {
        return Stream.generate(() -> statement(depth) + "\n")
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining());
    }

    private String statement(int depth) {
        String name = "n" + names++;
        return switch (random.nextInt(depth == 0 ? 6 : 12)) {
            case 0, 1 -> variable() + " = " + value(2) + ";";
            case 2, 3 -> element() + " += " + value(1) + ";";
            case 4 -> "m[2] = " + value(1) + "; " + element() + " = " + value(0) + "; m[2] = " + value(1) + ";";
            case 5 ->
                random.nextBoolean()
                        ? forEachVariable(i -> "v" + i + " += " + variable() + " >> 1; ")
                        : variable() + " ^= "
                                + (random.nextInt(4) == 0 ? "spread(" + value(0) : "find(m, " + value(0) + ", sum")
                                + ");";
            case 6 -> "if " + condition() + " {\n" + block(depth - 1) + "}";
            case 7 -> "if " + condition() + " {\n" + block(depth - 1) + "} else {\n" + block(depth - 1) + "}";
            case 8 ->
                "for " + name + " in 0..<(" + value(0) + " & 3) {\nm[" + name + " + 1] ^= m[" + name + "];\n"
                        + block(depth - 1) + "}";
            case 9 -> "for " + name + " in 2..(" + value(0) + " & 3) step -2 {\n" + block(depth - 1) + "}";
            case 10 -> "unroll for " + name + " in 0..<2 {\n" + block(depth - 1) + "}";
            default ->
                "var " + name + " = 2;\nwhile " + name + " > 0 && " + condition() + " {\n" + name + " -= 1;\n"
                        + block(depth - 1) + "}";
        };
    }

    private String condition() {
        return "(" + value(1) + " & 3) != " + random.nextInt(4);
    }

    private String variable() {
        return "v" + random.nextInt(VARIABLES);
    }

    private String element() {
        return switch (random.nextInt(3)) {
            case 0 -> "m[" + random.nextInt(8) + "]";
            case 1 -> "m[(" + variable() + " & 3) + " + random.nextInt(5) + "]";
            default -> "g[" + variable() + " & 3][" + variable() + " % 3]";
        };
    }

    private String value(int depth) {
        String tested = variable();
        return switch (random.nextInt(depth == 0 ? 3 : 7)) {
            case 0, 1 -> tested;
            case 2 -> element();
            case 3 -> "((" + tested + " & 3) != 0 ? mix(" + value(0) + ", " + tested + ") : " + value(depth - 1) + ")";
            case 4 -> "u8(" + value(depth - 1) + " + " + random.nextInt(3) + ")";
            default -> "(" + value(depth - 1) + " " + "+-*^".charAt(random.nextInt(4)) + " " + value(depth - 1) + ")";
        };
    }
}
