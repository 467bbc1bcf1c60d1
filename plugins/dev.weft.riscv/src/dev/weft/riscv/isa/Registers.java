package dev.weft.riscv.isa;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Both register files under one numbering: x0 to x31 are 0 to 31, and f0 to f31 are 32 to 63. */
public final class Registers {
    public static final int COUNT = 64;
    public static final int RA = 1;
    public static final int SP = 2;
    public static final int GP = 3;
    public static final int A0 = 10;
    public static final int A1 = 11;
    public static final int A2 = 12;
    public static final int A7 = 17;
    public static final int F0 = 32;

    private static final List<String> NAMES = List.of(("zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7"
                    + " s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6 ft0 ft1 ft2 ft3 ft4 ft5 ft6 ft7 fs0 fs1"
                    + " fa0 fa1 fa2 fa3 fa4 fa5 fa6 fa7 fs2 fs3 fs4 fs5 fs6 fs7 fs8 fs9 fs10 fs11 ft8 ft9 ft10 ft11")
            .split(" "));
    private static final Map<String, Integer> NUMBERS = numbers();

    private Registers() {}

    private static Map<String, Integer> numbers() {
        Map<String, Integer> numbers = new HashMap<>();
        for (int register = 0; register < COUNT; register++) {
            numbers.put(NAMES.get(register), register);
            numbers.put((register < F0 ? "x" : "f") + register % F0, register);
        }
        numbers.put("fp", numbers.get("s0"));
        return Map.copyOf(numbers);
    }

    /** Its name in the calling convention. */
    public static String name(int register) {
        return NAMES.get(register);
    }

    public static Optional<Integer> named(String name) {
        return Optional.ofNullable(NUMBERS.get(name));
    }
}
