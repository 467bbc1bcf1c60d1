package dev.weft.formats.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes random C functions whose behaviour is defined, given that signed arithmetic wraps. */
final class RandomC {
    private static final List<String> INTEGERS = List.of(
            "int", "unsigned", "char", "unsigned char", "short", "unsigned short", "long", "unsigned long long");
    private static final List<String> REALS = List.of("float", "double");
    private static final List<String> LITERALS = List.of(
            "0",
            "1",
            "2",
            "7",
            "-3",
            "255",
            "'a'",
            "100000",
            "0x80000000",
            "(-2147483647 - 1)",
            "3u",
            "-1l",
            "0xFFFFFFFFFFFFFFFF",
            "5000000000",
            "sizeof(short)",
            "K");
    private static final int LOCALS = 4;

    private final Random random;
    private final List<String> indices = new ArrayList<>();
    private int names;
    private int loops;

    /** Whether the expression that is being written may still change {@code t}, which nothing else in it touches. */
    private boolean mayChange;

    RandomC(long seed) {
        random = new Random(seed);
    }

    String file(int functions) {
        StringBuilder text = new StringBuilder("""
                #include <math.h>
                enum { J = -2, K };
                static const short table[8] = {3, -1, 4, 1, -5};
                int g;
                static long whole(double x) { return x > -1e9 && x < 1e9 ? x : 0; }
                static char mix(short x, unsigned y) { if (x < 0) return y; y >>= 3; return x ^ y; }
                static int find(const int *p, int count, int bit) {
                  for (int i = 0; i < count; i++) { if (*p++ >> bit & 1) return i; }
                  return -1;
                }
                static void bump(int *p, unsigned char by) { if (by & 1) return; *p += by; g ^= by; }
                """);
        IntStream.range(0, functions).forEach(number -> text.append(function("f" + number)));
        return text.toString();
    }

    private String function(String name) {
        StringBuilder text = new StringBuilder("""
                //! result = %1$s(6, a, b, c, d) | n = 6 | i32 a[8], u8 b[8], i64 c[2][8], f32 d[8], \
                global i32 g, i64 result
                long %1$s(int n, int a[8], unsigned char b[8], long c[2][8], float d[8]) {
                  %2$s t = 1, i = 0; _Bool flag = b[1] & 4; %3$s r = d[0]; int *p = a, w = 3;
                """.formatted(name, pick(INTEGERS), pick(REALS)));
        IntStream.range(0, LOCALS).forEach(v -> text.append("  %s v%d = a[%2$d];\n".formatted(pick(INTEGERS), v)));
        return text + block(3) + "  c[1][n] = v0 ^ v1; c[1][7] ^= v2 + v3 + flag; d[7] = r; g += i * w;\n"
                + "  return t + (p - a);\n}\n";
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String pick(String... choices) {
        return pick(List.of(choices));
    }

    private String block(int depth) {
        return IntStream.rangeClosed(0, random.nextInt(3) + depth / 3)
                .mapToObj(any -> statement(depth) + "\n")
                .collect(Collectors.joining("", "{\n", "}\n"));
    }

    private String statement(int depth) {
        return switch (random.nextInt(depth == 0 ? 7 : 13)) {
            case 0, 1 -> target() + " " + pick("=", "+=", "-=", "*=", "^=", "&=", "|=") + " " + full() + ";";
            case 2 -> pick(target() + "++;", "--" + target() + ";", target() + " >>= 3;", target() + " %= 5;");
            case 3 -> pick("r", "d[" + subscript() + "]") + pick(" = ", " += ", " *= ") + real(2) + ";";
            case 4 -> pick("bump(a + " + subscript() + ", " + full() + ");", "flag = " + full() + ";", "flag ^= 1;");
            case 5 ->
                pick(
                        "p = &a[" + subscript() + "];",
                        "if (p < a + 7) *p++ = " + full() + ";",
                        "if (p != a) v0 += *--p;");
            case 6 ->
                "if (" + test() + ") " + (loops > 0 ? pick("break;", "continue;", "continue;", "return 9;") : "v1++;");
            case 7, 8 -> "if (" + test() + ") " + block(depth - 1) + pick("", "else " + block(depth - 1));
            case 9 ->
                "switch (%s & 3) { case 0: %s %s %s: %s %s case 1: case 9: %s }"
                        .formatted(
                                full(),
                                block(0),
                                pick("", "break;"),
                                pick("default", "case 2"),
                                block(depth - 1),
                                pick("", "break;"),
                                block(0));
            default -> loop(depth);
        };
    }

    private String loop(int depth) {
        boolean shared = !indices.contains("i") && random.nextBoolean();
        String index = shared ? "i" : "k" + names++;
        String bound = pick("n", "5", "n - 2", "(b[0] & 7)", "0", indices.isEmpty() ? "3u" : pick(indices) + " % 4u");
        String head = pick(
                        "for (# = 0; # < @; #++) {",
                        "for (# = 1; # <= @; # += 2) {",
                        "for (# = @; # > 0; --#) {",
                        "for (# = 0; @ != #; # = # + 1) {",
                        "for (# = 0; # + 1 < @; # += 3) {",
                        "for (# = 7; # >= 3; # -= 2) {",
                        "# = @; while (#--) {",
                        "# = 0; while (++# < @) {",
                        "# = 0; do { #++;")
                .replace("#", index)
                .replace("@", "(" + bound + ")");
        String pragma = head.startsWith("for") ? pick("", "", "\n#pragma unroll 2\n", "\n#pragma unroll\n") : "";
        indices.add(index);
        loops++;
        String body = block(depth - 1);
        if (random.nextBoolean()) {
            body = pick("b[w++ & 7] ^= v2;", "w -= 2; v0 += a[w & 7];", "v1 ^= table[--w & 7]; w += 3;") + body;
        }
        loops--;
        indices.remove(index);
        return "{ " + (shared ? "" : pick(INTEGERS) + " " + index + "; ") + pragma + head + body
                + (head.contains("do") ? "} while (" + index + " < 3); }" : "} }");
    }

    private String target() {
        return pick("v" + random.nextInt(LOCALS), pick("a", "b", "c[0]") + "[" + subscript() + "]");
    }

    private String subscript() {
        return pick("2", (indices.isEmpty() ? "v0" : pick(indices)) + " & 7", "v1 % 8u & 7")
                .replaceAll("^.*&.*$", "($0)");
    }

    private String test() {
        return full() + pick(" & 1", " < v2", " % 3", "");
    }

    private String full() {
        mayChange = true;
        String expression = integer(3);
        mayChange = false;
        return "(" + expression + ")";
    }

    private String integer(int depth) {
        if (depth == 0) {
            return pick(
                    target(),
                    target(),
                    pick(LITERALS),
                    pick("flag", "*p", "g", "table[" + subscript() + "]"),
                    indices.isEmpty() ? "n" : pick(indices));
        }
        int kind = random.nextInt(12);
        if (kind >= 10 && mayChange) {
            mayChange = false;
            return pick(
                            "t++",
                            "--t",
                            "(t += %s)",
                            "(t = %s)",
                            "(t--, t + %s)",
                            "(t++ & 1 && t++)",
                            "(t-- & 2 ? t : t++)")
                    .formatted(integer(depth - 1));
        }
        String a = integer(depth - 1);
        return "("
                + switch (kind) {
                    case 0 -> pick("- ", "~", "!", "(" + pick(INTEGERS) + ")", "(_Bool)") + a;
                    case 1 -> a + pick(" / ", " % ") + "(" + integer(depth - 1) + " & 62 | 1)";
                    case 2 -> a + pick(" << ", " >> ") + "(" + integer(depth - 1) + " & 15)";
                    case 3 ->
                        a + pick(" < ", " <= ", " > ", " >= ", " == ", " != ", " && ", " || ") + integer(depth - 1);
                    case 4 -> a + " & 1 ? " + integer(depth - 1) + " : " + integer(depth - 1);
                    case 5 -> pick("mix(" + a + ", v3)", "find(a, n, " + a + " & 7)");
                    case 6 -> a + pick(" + whole(" + real(1) + ")", " < " + real(1), " + !" + real(1));
                    default -> a + pick(" + ", " - ", " * ", " & ", " | ", " ^ ") + integer(depth - 1);
                }
                + ")";
    }

    private String real(int depth) {
        if (depth == 0) {
            return pick(
                    "r", "d[" + subscript() + "]", "0.1", "-2.5e-3f", "1e20f", "(" + pick(REALS) + ")" + integer(0));
        }
        String a = real(depth - 1);
        return "("
                + switch (random.nextInt(4)) {
                    case 0 ->
                        pick("- ", "(float)", "fabs", "sqrtf", "floor", "ceilf", "round", "truncf") + "(" + a + ")";
                    case 1 -> a + pick(" + ", " * ") + integer(1);
                    default -> a + pick(" + ", " - ", " * ", " / ") + real(depth - 1);
                }
                + ")";
    }
}
