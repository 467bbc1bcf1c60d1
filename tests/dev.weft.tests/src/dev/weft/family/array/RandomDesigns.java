package dev.weft.family.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Writes random kernels that cannot fail at run time, and random arrays that can run them. */
public final class RandomDesigns {
    private static final List<String> INTEGERS = List.of("i8", "u8", "i16", "u16", "i32", "u32", "i5", "u1", "bool");
    private static final List<String> WIDE = List.of("i64", "u64", "u40", "i32", "u32", "u8", "f32", "f64");

    /** Apart from the 64-bit integers, beside which fixed point needs more bits than there are. */
    private static final List<String> FIXED =
            List.of("i32", "u8", "i16", "f32", "f64", "fixed(12, 4)", "fixed(12, 4)", "ufixed(20, 9)");

    private final Random random;
    private final boolean wide;
    private final boolean fixed;
    private final List<String> readable = new ArrayList<>(List.of("c", "s", "t"));
    private final List<String> writable = new ArrayList<>(List.of("s", "t"));
    private int names;

    public RandomDesigns(long seed) {
        random = new Random(seed);
        random.nextInt();
        wide = random.nextInt(3) == 0;
        fixed = wide && random.nextBoolean();
    }

    /** The width is that of the array's words, unless the kernel has wide types. */
    String design(int width) {
        return design(() -> architecture(wide ? 64 : width));
    }

    /** On an array with input buffers, memories and any style of routing. */
    String designWithOptions() {
        return design(() -> """
                architecture A is array {
                  pe P { ops = [any]; registers = %d; input_buffers = %d; }
                  pe M extends P { ops = [any, load, store]; }
                  grid %d, %d of P;
                  at %s use M;
                  links %s;
                  routing = %s;
                  memory Near { banks = %d; ports = %d; latency = %d; interleaved = %b; }
                  %s
                  contexts = 256;
                  width = 64;
                }""".formatted(
                        10 + random.nextInt(7),
                        random.nextInt(4),
                        2 + random.nextInt(3),
                        2 + random.nextInt(3),
                        pick("*, 0", "*, *"),
                        pick("mesh", "diagonal", "one_hop"),
                        pick("through_pe", "crossbar", "bufferless"),
                        1 + random.nextInt(4),
                        1 + random.nextInt(2),
                        1 + random.nextInt(3),
                        random.nextBoolean(),
                        pick("", "memory Far { latency = 4; array y {} }")));
    }

    /** On an array with register files or row buses, and perhaps a memory. */
    String designWithRegisterFiles(String routing) {
        boolean shared = random.nextInt(3) == 0;
        return design(() -> """
                architecture A is array {
                  pe P { ops = [any]; %s }
                  pe M extends P { ops = [any, load, store]; latencies = [%s]; }
                  grid %d, %d of P;
                  at %s use M;
                  links %s;
                  routing = %s;
                  latencies = [%s];
                  %s %s %s
                  contexts = 256;
                  width = 64;
                }""".formatted(
                shared
                        ? "rotating_file F { size = %d; }".formatted(pick(2, 4))
                        : pick("programmable_file F { size = 16; }", "split_file F { rotating = 4; fixed = 10; }"),
                pick("", "", "load = 2"),
                2 + random.nextInt(3),
                2 + random.nextInt(3),
                pick("*, 0", "*, *"),
                pick("mesh", "diagonal", "one_hop"),
                routing,
                pick("", "", "mul = 2"),
                shared ? "shared_file S { size = 16; }" : "",
                pick("", "row_bus B {}", "row_bus B { operations = 2; }"),
                pick("", "", "memory Near { banks = 2; latency = 2; }")));
    }

    /** On an architecture named {@code A}, of any family. */
    public String design(Supplier<String> architecture) {
        return """
                function limit(v: i32, inout hits: i16): i32 {
                  if v > 50 { hits += 1; return 50; }
                  if v < -50 { return -50; }
                  return v;
                }
                kernel k(in x: %s[24], in c: %s, inout y: %s[24], inout m: %s[4][8],
                         inout s: %s, out t: %s, out h: i16) {
                %s}
                %s
                design Main { run k on A; data x = random(seed = %d); }
                """.formatted(
                type(), type(), type(), type(), type(), type(), loop(), architecture.get(), random.nextInt(1000));
    }

    private String architecture(int width) {
        boolean crossbar = random.nextBoolean();
        return """
                architecture A is array {
                  pe P { ops = [%s]; registers = %d; }
                  pe M extends P { ops = [any, load, store]; latencies = [%s]; }
                  grid %d, %d of P;
                  at %s use M;
                  links %s;
                  routing = %s;
                  hops_per_cycle = %d;
                  latencies = [%s];
                  contexts = 256;
                  width = %d;
                }""".formatted(
                        pick("any", "any", "integer", "add, sub, select, mul"),
                        10 + random.nextInt(7),
                        pick("", "load = 2", "any = 2, store = 3"),
                        1 + random.nextInt(4),
                        1 + random.nextInt(4),
                        pick("*, 0", "0, *", "*, *"),
                        pick("mesh", "mesh", "torus", "diagonal", "one_hop", "two_hop, torus"),
                        crossbar ? "crossbar" : "through_pe",
                        crossbar ? 1 + random.nextInt(3) : 1,
                        pick("", "mul = 2", "mul = 3, div = 5, float = 2"),
                        width);
    }

    private String loop() {
        int trips = pick(0, 1, 2, 7, 8, 8);
        readable.add("i");
        return switch (random.nextInt(5)) {
            case 0 -> "var i = 0;\nwhile i < " + trips + " && " + condition() + " {\n" + block(2) + "i += 1;\n}\n";
            case 1 -> "for i in " + (trips - 1) + "..0 step -1 {\n" + block(2) + "}\n";
            case 2 -> "for o in 0..2 {\nt += o;\nfor i in o..<" + trips + " {\n" + block(2) + "}\n}\n";
            case 3 ->
                "for i in 0..<" + trips + " {\n" + block(1) + "if " + condition() + " { return; }\n" + block(1)
                        + "}\nh += 1;\n";
            default -> "for i in 0..<" + trips + " {\n" + block(2) + "}\n";
        };
    }

    private String block(int depth) {
        int readableBefore = readable.size();
        int writableBefore = writable.size();
        StringBuilder text = new StringBuilder();
        for (int count = 1 + random.nextInt(depth + 1); count > 0; count--) {
            text.append(statement(depth)).append('\n');
        }
        readable.subList(readableBefore, readable.size()).clear();
        writable.subList(writableBefore, writable.size()).clear();
        return text.toString();
    }

    private String statement(int depth) {
        String name = "v" + names++;
        return switch (random.nextInt(depth == 0 ? 6 : 10)) {
            case 0 -> {
                String text = "var " + name + ": " + type() + " = " + expression(2) + ";";
                readable.add(name);
                writable.add(name);
                yield text;
            }
            case 1 -> pick(writable) + " = " + pick(readable) + ";";
            case 2, 3 -> pick(writable) + pick(" = ", " += ", " *= ") + expression(2) + ";";
            case 4, 5 -> element(pick("y", "y", "m")) + pick(" = ", " = ", " -= ") + expression(1) + ";";
            case 6 -> "if " + condition() + " {\n" + block(depth - 1) + "}";
            case 7 -> "if " + condition() + " {\n" + block(depth - 1) + "} else {\n" + block(depth - 1) + "}";
            case 8 -> "if " + condition() + " { y[i] = " + expression(1) + "; } else { y[i] = " + expression(0) + "; }";
            default -> {
                readable.add(name);
                String text = "unroll for " + name + " in 0..1 {\n" + block(0) + "}";
                readable.remove(name);
                yield text;
            }
        };
    }

    private String element(String array) {
        if (array.equals("m")) {
            return "m[" + pick("0", "1", "i & 3", integer(0) + " & 3") + "][" + pick("i & 7", "2", "(i + 8) % 8") + "]";
        }
        return array + "[" + pick("i", "i", "i + 1", "i + 3", "2 * i + 1", "20 - i", "5", integer(0) + " & 7") + "]";
    }

    private String condition() {
        String comparison = expression(1) + pick(" < ", " >= ", " != ", " > ") + expression(0);
        return random.nextInt(4) == 0
                ? "(" + comparison + pick(" && ", " || ") + "!" + expression(0) + ")"
                : comparison;
    }

    private String integer(int depth) {
        return wide ? pick("i32", fixed ? "i16" : "i64", "u32") + "(" + expression(depth) + ")" : expression(depth);
    }

    private String expression(int depth) {
        if (depth == 0) {
            return switch (random.nextInt(8)) {
                case 0 -> pick("0", "1", "2", "(-3)", "255", "0x8000", wide ? "0.75" : "7");
                case 1, 2 -> pick("x", "x", "y") + "[" + pick("i", "i + 1", "i + 2", "4") + "]";
                case 3 -> element(pick("x", "y", "m"));
                default -> pick(readable);
            };
        }
        String a = expression(depth - 1);
        String b = expression(random.nextInt(depth));
        return switch (random.nextInt(11)) {
            case 0, 1, 2 -> "(" + a + pick(" + ", " - ", " * ") + b + ")";
            case 3 -> "(" + integer(depth - 1) + pick(" & ", " | ", " ^ ", " << ", " >> ") + integer(0) + ")";
            case 4 -> {
                String divisor = integer(0);
                yield "(" + divisor + " != 0 ? " + integer(0) + pick(" / ", " % ") + divisor + " : " + b + ")";
            }
            case 5 -> pick("min", "max") + "(" + a + ", " + b + ")";
            case 6 -> pick("abs", "-", "!") + "(" + a + ")";
            case 7 -> type() + "(" + pick("", "", "saturate", "round") + "(" + a + "))";
            case 8 -> "(" + a + " < " + b + " ? " + expression(0) + " : " + expression(0) + ")";
            case 9 -> "limit(" + a + ", h)";
            default -> a;
        };
    }

    private String type() {
        return pick(fixed ? FIXED : wide ? WIDE : INTEGERS);
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
