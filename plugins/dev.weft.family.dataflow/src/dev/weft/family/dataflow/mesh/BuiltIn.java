package dev.weft.family.dataflow.mesh;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Faults;
import dev.weft.model.source.Location;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** The operators that need no code. They compute as kernels do, and wrap the result to a word. */
record BuiltIn(Opcode opcode, boolean isUnsigned) {
    private static final Map<String, BuiltIn> ALL = all();

    private static Map<String, BuiltIn> all() {
        Map<String, BuiltIn> all = new TreeMap<>();
        Arrays.stream(Opcode.values())
                .filter(opcode -> opcode.compareTo(Opcode.ABS) <= 0 || opcode == Opcode.SELECT)
                .forEach(opcode -> all.put(opcode.text(), new BuiltIn(opcode, false)));
        all.put("ushr", new BuiltIn(Opcode.SHR, true));
        all.put("rt", new BuiltIn(Opcode.MOV, false));
        return all;
    }

    /** In any case. */
    static Optional<BuiltIn> named(String name) {
        return Optional.ofNullable(ALL.get(name.toLowerCase(Locale.ROOT)));
    }

    static Set<String> names() {
        return ALL.keySet();
    }

    int arity() {
        return switch (opcode) {
            case NEG, NOT, ABS, MOV -> 1;
            case SELECT -> 3;
            default -> 2;
        };
    }

    /** The function takes three words, whatever the arity. */
    ToLongFunction<long[]> bind(ScalarType word, Location location) {
        if (isUnsigned) {
            ScalarType bits = ScalarType.integer(false, word.bits());
            int counts = word.promoted().bits() - 1;
            return words -> word.wrap(bits.wrap(words[0]) >>> (words[1] & counts));
        }
        Computation computation = new Computation(opcode, word.promoted(), word);
        return computation.divides()
                ? words -> computation.evaluate(words[0], Faults.checkDivisor(words[1], location), 0)
                : words -> computation.evaluate(words[0], words[1], words[2]);
    }
}
